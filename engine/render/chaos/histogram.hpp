#pragma once

#include "gpu/commands.hpp"
#include "shaders/shared.h"

namespace fernlight {

/// The summed colours and the hits of each cell, laid out as in shaders/chaos/histogram.glsl. If one buffer
/// would be larger than the device can bind, the histogram is split into bands of rows.
class Histogram {
public:
    struct Band {
        shader::Band layout;
        gpu::Buffer cells;
        gpu::Buffer carries;

        /// The band's size in blocks of 2x2 cells.
        Size blocks() const { return {layout.stride / 2, layout.rows / 2}; }
    };

    Histogram() = default;
    /// Its content is undefined until `clear`. Prefetch slots make scattered plotting faster on a CPU.
    Histogram(const gpu::Device& device, Size size, std::size_t max_buffer_bytes,
              bool with_prefetch_slots = false);

    Size size() const { return size_; }
    /// Rounded up to multiples of four. The extra cells are never hit.
    Size padded_size() const { return {(size_.width + 3) / 4 * 4, (size_.height + 3) / 4 * 4}; }
    const std::vector<Band>& bands() const { return bands_; }
    bool has_prefetch_slots() const { return !bands_.empty() && bands_.front().layout.prefetch_slots != 0; }

    void clear(gpu::Commands& commands) const;

    /// Returns the hits in each cell, row by row, clamped to 32 bits.
    std::vector<std::uint32_t> download_hits(gpu::Commands& commands) const;

private:
    Size size_;
    std::vector<Band> bands_;
};

} // namespace fernlight
