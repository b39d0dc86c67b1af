#pragma once

#include "render/chaos/histogram.hpp"
#include <optional>

namespace fernlight {

struct Tone {
    double brightness = 1;
    double contrast = 1;
    double smoothing = 1;
};

/// The hits of a whole picture on the meter's grid.
struct Metering {
    gpu::Buffer grid;
    int columns = 0;
    Size size;           ///< Of the picture that is to be exposed by it.
    double hit_gain = 1; ///< That picture's hits for each of the grid's.
};

/// Turns a histogram into light: smooths where it is sparse, meters it, and maps its density by logarithm.
class ToneMapper {
public:
    explicit ToneMapper(gpu::KernelLibrary& kernels);

    static std::vector<gpu::ShaderName> shaders();

    /// Premultiplied linear light, valid until the next call. With `whole`, the histogram is a part of that
    /// picture.
    const gpu::Image& resolve(gpu::Commands& commands, const Histogram& histogram, const Tone& tone,
                              const std::optional<Metering>& whole = {});

    /// Of the last whole picture.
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
