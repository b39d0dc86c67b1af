#pragma once

#include "render/offline_renderer.hpp"

namespace fernlight {

inline constexpr int max_tiled_side = 65536;
inline constexpr int default_tile_side = 2048;

/// Draws a picture of any size in tiles. The exposure, the glow and the trails must be the same in all tiles,
/// so they come from a guide: the same frame, drawn whole at a size that fits the device.
class Tiler {
public:
    struct Plan {
        Size whole;
        int tile_side = default_tile_side;
        std::uint64_t samples = 0; ///< In the whole picture.

        Size guide_size() const;
        std::uint64_t guide_samples() const;
    };

    /// `kernels` must outlive the tiler.
    Tiler(gpu::KernelLibrary& kernels, const Plan& plan) : plan_(plan), offline_(kernels) {}

    /// Passes the picture to `write_rows` in strips, from the top. `guide` must have just rendered `frame`.
    template <typename Channel>
    void draw(OfflineRenderer& guide, const OfflineFrame& frame, bool transparent,
              const std::function<void(Picture<Channel>)>& write_rows,
              const std::function<void(double)>& progress);

private:
    Plan plan_;
    OfflineRenderer offline_;
};

} // namespace fernlight
