#pragma once

#include "render/chaos/histogram.hpp"

#include <optional>

namespace fernlight {

struct Tone {
    double brightness = 1;
    double contrast = 1;
    double smoothing = 1;
};

/// The hits of a whole picture, summed on the meter's coarse grid.
struct Metering {
    gpu::Buffer grid;
    int columns = 0;
    Size size;           ///< Of the picture whose exposure the grid sets.
    double hit_gain = 1; ///< The number of hits in that picture that one hit in the grid stands for.
};

/// Turns a histogram into light: smooths it where it is sparse, measures its typical density, and maps
/// the logarithm of density to brightness.
class ToneMapper {
public:
    explicit ToneMapper(gpu::KernelLibrary& kernels);

    static std::vector<gpu::ShaderName> shaders();

    /// Returns premultiplied linear light, valid until the next call. If the histogram is a tile, `whole` is
    /// the metering of the whole picture.
    const gpu::Image& resolve(gpu::Commands& commands, const Histogram& histogram, const Tone& tone,
                              const std::optional<Metering>& whole = {});

    /// The metering of the last picture that was not a tile.
    const Metering& metering() const { return metering_; }

private:
    void smooth(gpu::Commands& commands, const Histogram& histogram, float enough_hits);
    void fill_grid(gpu::Commands& commands, Size size);
    shader::MeterConstants meter_constants(const Metering& metering) const;

    gpu::KernelLibrary* kernels_;

    gpu::Image soft_;
    gpu::Image softer_;
    gpu::Image light_;
    gpu::Buffer block_hits_;
    Metering metering_;
    gpu::Buffer exposure_;
};

} // namespace fernlight
