#pragma once

#include "models/flame/tone_mapping.hpp"
#include "render/chaos/histogram.hpp"

namespace fernlight {

/// Turns a histogram into light as flam3 does: the logarithm of each cell's density, a blur that is wider
/// where points are fewer, a filter down to pixels, and a gamma.
class FlameToneMapper {
public:
    explicit FlameToneMapper(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    static std::vector<gpu::ShaderName> shaders();

    /// Returns premultiplied linear light, valid until the next call. A pixel is `tone_mapping.oversample`
    /// cells wide, and one hit in a cell stands for a probability of `density_of_a_hit` per unit of area. If
    /// `tone_mapping.share` is below 1, the result is blended with `metered`, the result of `ToneMapper`;
    /// otherwise that may be null.
    const gpu::Image& resolve(gpu::Commands& commands, const Histogram& histogram,
                              const flame::ToneMapping& tone_mapping, double density_of_a_hit,
                              const gpu::Image* metered);

private:
    /// A level of the blur pyramid. Its cells are twice as wide as those of the level before.
    struct Level {
        gpu::Image light;
        gpu::Image depths; ///< How many more levels each cell's light must go down.
    };

    void estimate_density(gpu::Commands& commands, const Histogram& histogram,
                          const flame::ToneMapping& tone_mapping, double density_of_a_hit);

    gpu::KernelLibrary* kernels_;
    gpu::Image sharp_;
    gpu::Image soft_;
    std::vector<Level> levels_;
    gpu::Image columns_; ///< Filtered along rows, and not yet along columns.
    gpu::Image light_;
};

} // namespace fernlight
