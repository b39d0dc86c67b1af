#include "render/offline_renderer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight {

namespace {

void expose_on(Renderer& renderer, gpu::Commands& commands, const PreparedScene& prepared,
               const FrameRequest& shot, const Snapshots& snapshots, std::uint64_t samples,
               const std::function<void(double)>& progress) {
    // Fixed rather than timed, since how the work is cut decides which random numbers are drawn.
    constexpr std::uint64_t slice = std::uint64_t{1} << 24U;
    renderer.begin_frame(commands, prepared, shot, snapshots);
    const auto report = [&](double share) {
        if (progress) {
            progress(share);
        }
    };
    while (renderer.completion() < 1) {
        renderer.accumulate(commands, {.seconds = 0.1});
        report(renderer.completion() / (renderer.takes_points() ? 2 : 1));
    }
    for (std::uint64_t done = 0; done < samples && renderer.takes_points();) {
        const std::uint64_t count = std::min(slice, samples - done);
        renderer.accumulate(commands, {.points = count});
        done += count;
        report(static_cast<double>(done) / static_cast<double>(samples));
    }
}

} // namespace

OfflineRenderer::OfflineRenderer(gpu::KernelLibrary& kernels)
    : slots_{{{Renderer(kernels)}, {Renderer(kernels)}, {Renderer(kernels)}}}, crossfader_(kernels),
      commands_(kernels.device()) {}

void OfflineRenderer::render_frame(const PreparedScene& prepared, const FrameRequest& shot,
                                   std::uint64_t samples, const std::function<void(double)>& progress) {
    exposed_ = {{slots_.data(), 1}};
    expose_on(slots_.front().renderer, commands_, prepared, shot, {}, samples, progress);
}

void OfflineRenderer::render_frame(std::span<const SceneFrame> takes, Size size, Purpose purpose,
                                   std::uint64_t samples, const std::function<void(double)>& progress) {
    render_each(takes, {size, 0, purpose}, nullptr, samples, progress);
}

void OfflineRenderer::render_tile(const OfflineRenderer& guide, std::span<const SceneFrame> takes,
                                  const Crop& tile, std::uint64_t samples,
                                  const std::function<void(double)>& progress) {
    forget_trails();
    render_each(takes, {.size = tile.whole, .tile = tile}, &guide, samples, progress);
}

void OfflineRenderer::render_each(std::span<const SceneFrame> takes, FrameRequest shot,
                                  const OfflineRenderer* guide, std::uint64_t samples,
                                  const std::function<void(double)>& progress) {
    exposed_.clear();
    for (const SceneFrame& take : takes) {
        const std::size_t place = take.run % slots_.size();
        Slot& slot = slots_[place];
        if (std::exchange(slot.run, take.run) != take.run) {
            slot.renderer.forget_trails();
        }
        shot.time = take.time;
        expose_on(slot.renderer, commands_, take.prepared, shot,
                  guide != nullptr ? guide->slots_[place].renderer.snapshots() : Snapshots(), samples,
                  [&](double share) {
                      if (progress) {
                          progress((static_cast<double>(exposed_.size()) + share) /
                                   static_cast<double>(takes.size()));
                      }
                  });
        exposed_.emplace_back(&slot, take.weight);
    }
}

void OfflineRenderer::forget_trails() {
    for (Slot& slot : slots_) {
        slot.renderer.forget_trails();
    }
}

void OfflineRenderer::resolve(Output output) {
    if (exposed_.size() == 1) {
        exposed_.front().first->renderer.resolve(commands_, output, picture_);
        return;
    }
    for (const auto& [slot, weight] : exposed_) {
        slot->renderer.resolve(commands_, output, slot->picture);
    }
    crossfader_.mix(commands_, {exposed_[0].first->picture, exposed_[0].second},
                    {exposed_[1].first->picture, exposed_[1].second}, output, picture_);
}

template <typename Channel>
Picture<Channel> OfflineRenderer::resolved(Output output) {
    resolve(output);
    return {picture_.size(), commands_.download<Channel>(picture_)};
}

Picture8 OfflineRenderer::picture8(bool transparent) {
    return resolved<std::uint8_t>({Encoding::srgb8, transparent});
}

Picture16 OfflineRenderer::picture16(bool transparent) {
    const Picture<float> exact = resolved<float>({Encoding::srgb_float, transparent});
    Picture16 picture{exact.size, std::vector<std::uint16_t>(exact.channels.size())};
    std::ranges::transform(exact.channels, picture.channels.begin(), [](float level) {
        return static_cast<std::uint16_t>(std::lrint(std::clamp(level, 0.0F, 1.0F) * UINT16_MAX));
    });
    return picture;
}

Picture<float> OfflineRenderer::linear_picture(bool transparent) {
    return resolved<float>({Encoding::linear, transparent});
}

Array OfflineRenderer::raw_data() { return exposed_.back().first->renderer.raw_data(commands_); }

} // namespace fernlight
