#include "render/chaos/histogram.hpp"

#include <algorithm>

namespace fernlight {
namespace {

constexpr std::size_t cell_bytes = 8;
constexpr std::size_t carry_bytes = 16;
constexpr int cells_per_prefetch_slot = 7;

} // namespace

Histogram::Histogram(const gpu::Device& device, Size size, std::size_t max_buffer_bytes,
                     bool with_prefetch_slots)
    : size_(size) {
    const Size padded = padded_size();
    const std::size_t rows_that_fit = std::min(max_buffer_bytes, device.info().max_texels * cell_bytes) /
                                      carry_bytes / static_cast<std::size_t>(padded.width);
    const int rows = static_cast<int>(std::clamp<std::size_t>(rows_that_fit / 2 * 2, 2, padded.height));
    for (int first = 0; first < padded.height; first += rows) {
        const Size band{padded.width, std::min(rows, padded.height - first)};
        const std::size_t slots =
            with_prefetch_slots ? (band.area() / cells_per_prefetch_slot + 1) * (cells_per_prefetch_slot + 1)
                                : band.area();
        bands_.push_back({{first, band.height, band.width, with_prefetch_slots ? 1 : 0},
                          gpu::Buffer(device, slots * cell_bytes),
                          gpu::Buffer(device, band.area() * carry_bytes)});
    }
}

void Histogram::clear(gpu::Commands& commands) const {
    for (const Band& band : bands_) {
        commands.clear(band.cells);
        commands.clear(band.carries);
    }
}

std::vector<std::uint32_t> Histogram::download_hits(gpu::Commands& commands) const {
    std::vector<std::uint32_t> hits;
    hits.reserve(size_.area());
    for (const Band& band : bands_) {
        const auto cells = commands.download<std::uint64_t>(band.cells);
        const auto carries = commands.download<glm::uvec4>(band.carries);
        for (int row = 0; row < std::min(band.layout.rows, size_.height - band.layout.first_row); ++row) {
            for (int column = 0; column < size_.width; ++column) {
                const int cell = row * band.layout.stride + column;
                const int slot = cell + band.layout.prefetch_slots * (cell / cells_per_prefetch_slot);
                const std::uint64_t count =
                    (std::uint64_t{carries[cell].w} << 16U) + (cells[slot] >> 48U) - carries[cell].z;
                hits.push_back(static_cast<std::uint32_t>(std::min<std::uint64_t>(count, UINT32_MAX)));
            }
        }
    }
    return hits;
}

} // namespace fernlight
