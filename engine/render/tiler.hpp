#pragma once

#include "render/offline_renderer.hpp"

namespace fernlight {

inline constexpr int max_tiled_side = 65536;
inline constexpr int default_tile_side = 2048;

/// Draws a picture of any size in tiles. What the tiles must agree on, which is the exposure, the glow and
/// the trails, comes from a guide: the same frame, drawn whole at a size that fits.
class Tiler {
public:
    struct Plan {
        Size whole;
        int tile_side = default_tile_side;
        std::uint64_t samples = 0; ///< In the whole picture.

        Size guide_size() const;
        std::uint64_t guide_samples() const;
    };

    /// `kernels` must outlive it.
    Tiler(gpu::KernelLibrary& kernels, const Plan& plan) : plan_(plan), offline_(kernels) {}

    /// Hands `take_rows` the picture in strips, from the top. `guide` must have just exposed `takes`.
    template <typename Channel>
    void draw(OfflineRenderer& guide, std::span<const SceneFrame> takes, bool transparent,
              const std::function<void(Picture<Channel>)>& take_rows,
              const std::function<void(double)>& progress);

private:
    Plan plan_;
    OfflineRenderer offline_;
};

} // namespace fernlight
