#pragma once

#include "models/flame/look.hpp"
#include "render/chaos/histogram.hpp"

namespace fernlight {

/// Turns a histogram into light as flam3 does: the logarithm of each cell's density, a blur that is wider
/// where points are fewer, a filter down to pixels, and a gamma.
class FlameToneMapper {
public:
    explicit FlameToneMapper(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    static std::vector<gpu::ShaderName> shaders();

    /// The histogram has `look.oversample` cells along a pixel, and one hit in one of them stands for a
    /// probability of `density_of_a_hit` in a unit of area. `metered` is the picture for the share that is
    /// not the look's; it may be null if there is none. The result is premultiplied linear light, valid until
    /// the next call.
    const gpu::Image& resolve(gpu::Commands& commands, const Histogram& histogram, const flame::Look& look,
                              double density_of_a_hit, const gpu::Image* metered);

private:
    /// Light that waits to be spread, in cells of twice the size of the level before.
    struct Level {
        gpu::Image light;
        gpu::Image depths; ///< The level that each cell's light is bound for.
    };

    void estimate_density(gpu::Commands& commands, const Histogram& histogram, const flame::Look& look,
                          double density_of_a_hit);

    gpu::KernelLibrary* kernels_;
    gpu::Image sharp_;
    gpu::Image soft_;
    std::vector<Level> levels_;
    gpu::Image columns_; ///< Filtered across, and not yet down.
    gpu::Image light_;
};

} // namespace fernlight
