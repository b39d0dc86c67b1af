#include "render/tiler.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

/// Returns the side of a tile whose source is no wider than `side`, however the effects rotate and shrink it.
int target_side(const OfflineFrame& frame, int side) {
    double largest = 1;
    for (const SceneFrame& scene : frame.scenes) {
        const Settings& settings = scene.prepared.scene.settings;
        double scale = 1;
        for (const SceneEffect* effect : scene_effects()) {
            scale *= effect->is_on(settings) ? effect->source_scale(settings) : 1;
        }
        largest = std::max(largest, scale);
    }
    return static_cast<int>(side / largest);
}

template <typename Channel>
void paste(const Picture<Channel>& tile, int left, Picture<Channel>& strip) {
    for (std::ptrdiff_t row = 0; row < tile.size.height; ++row) {
        std::copy_n(tile.channels.begin() + 4 * row * tile.size.width, 4 * tile.size.width,
                    strip.channels.begin() + 4 * (row * strip.size.width + left));
    }
}

} // namespace

Size Tiler::Plan::guide_size() const {
    const double side = std::clamp(tile_side, 512, default_tile_side);
    const double scale = std::min({1.0, side / std::sqrt(static_cast<double>(whole.area())),
                                   2 * side / std::max(whole.width, whole.height)});
    const auto scaled = [&](int length) {
        return std::max(static_cast<int>(std::lround(length * scale)), 1);
    };
    return {scaled(whole.width), scaled(whole.height)};
}

std::uint64_t Tiler::Plan::guide_samples() const {
    const double share = static_cast<double>(guide_size().area()) / static_cast<double>(whole.area());
    return static_cast<std::uint64_t>(std::ceil(static_cast<double>(samples) * share));
}

template <typename Channel>
void Tiler::draw(OfflineRenderer& guide, const OfflineFrame& frame, bool transparent,
                 const std::function<void(Picture<Channel>)>& write_rows,
                 const std::function<void(double)>& progress) {
    guide.skip_picture();
    guide.finish();
    const Size whole = plan_.whole;
    const int side = target_side(frame, plan_.tile_side);
    double pixels_done = 0;
    for (int top = 0; top < whole.height; top += side) {
        Picture<Channel> strip{{whole.width, std::min(side, whole.height - top)}};
        strip.channels.resize(4 * strip.size.area());
        for (int left = 0; left < whole.width; left += side) {
            const Crop tile{whole, {left, top}, {std::min(side, whole.width - left), strip.size.height}};
            const auto pixels = static_cast<double>(tile.size.area());
            offline_.render_tile(guide, frame, tile, plan_.samples, [&](double share) {
                progress((pixels_done + share * pixels) / static_cast<double>(whole.area()));
            });
            if constexpr (sizeof(Channel) == 1) {
                paste(offline_.picture8(transparent), left, strip);
            } else {
                paste(offline_.picture16(transparent), left, strip);
            }
            pixels_done += pixels;
        }
        write_rows(std::move(strip));
    }
}

template void Tiler::draw(OfflineRenderer&, const OfflineFrame&, bool, const std::function<void(Picture8)>&,
                          const std::function<void(double)>&);
template void Tiler::draw(OfflineRenderer&, const OfflineFrame&, bool, const std::function<void(Picture16)>&,
                          const std::function<void(double)>&);

} // namespace fernlight
