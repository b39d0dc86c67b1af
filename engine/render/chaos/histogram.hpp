#pragma once

#include "gpu/commands.hpp"
#include "shaders/shared.h"

namespace fernlight {

/// Colours and hits for each pixel, laid out as shaders/histogram.glsl says. It is cut into bands of rows
/// where one buffer would be larger than the device can bind.
class Histogram {
public:
    struct Band {
        shader::Band layout;
        gpu::Buffer cells;
        gpu::Buffer carries;

        /// Of 2x2 cells.
        Size blocks() const { return {layout.stride / 2, layout.rows / 2}; }
    };

    Histogram() = default;
    /// Its content is undefined until `clear`. Only the walkers of a flame can plot into one with spares.
    Histogram(const gpu::Device& device, Size size, std::size_t max_buffer_bytes, bool with_spares = false);

    Size size() const { return size_; }
    /// Rounded up to multiples of four. The extra cells are never hit.
    Size padded_size() const { return {(size_.width + 3) / 4 * 4, (size_.height + 3) / 4 * 4}; }
    const std::vector<Band>& bands() const { return bands_; }
    bool has_spares() const { return !bands_.empty() && bands_.front().layout.spares != 0; }

    void clear(gpu::Commands& commands) const;

    /// The hits in each pixel, row by row. A count that needs more than 32 bits reads as the largest there
    /// is.
    std::vector<std::uint32_t> download_hits(gpu::Commands& commands) const;

private:
    Size size_;
    std::vector<Band> bands_;
};

} // namespace fernlight
