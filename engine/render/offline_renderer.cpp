#include "render/offline_renderer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight {

namespace {

void render_scene(Renderer& renderer, gpu::Commands& commands, const PreparedScene& prepared,
                  const FrameRequest& request, const Snapshots& snapshots, std::uint64_t samples,
                  const OfflineRenderer::Progress& progress) {
    // The slices have a fixed size, because their boundaries decide which random numbers are drawn.
    constexpr std::uint64_t slice = std::uint64_t{1} << 24U;
    renderer.begin_frame(commands, prepared, request, snapshots);
    const auto report = [&](double share) {
        if (progress) {
            progress(share);
        }
    };
    while (renderer.completion() < 1) {
        renderer.accumulate(commands, {.seconds = 0.1});
        report(renderer.completion() / (renderer.uses_points() ? 2 : 1));
    }
    for (std::uint64_t done = 0; done < samples && renderer.uses_points();) {
        const std::uint64_t count = std::min(slice, samples - done);
        renderer.accumulate(commands, {.points = count});
        done += count;
        report(static_cast<double>(done) / static_cast<double>(samples));
    }
}

} // namespace

OfflineRenderer::OfflineRenderer(gpu::KernelLibrary& kernels)
    : slots_{{{Renderer(kernels)}, {Renderer(kernels)}, {Renderer(kernels)}}}, mixer_(kernels),
      commands_(kernels.device()) {}

void OfflineRenderer::render_frame(const PreparedScene& prepared, const FrameRequest& request,
                                   std::uint64_t samples, const Progress& progress) {
    rendered_ = {slots_.data()};
    render_scene(slots_.front().renderer, commands_, prepared, request, {}, samples, progress);
}

void OfflineRenderer::render_frame(const OfflineFrame& frame, Size size, Purpose purpose,
                                   std::uint64_t samples, const Progress& progress) {
    render_scenes(frame, {size, 0, purpose}, nullptr, samples, progress);
}

void OfflineRenderer::render_tile(const OfflineRenderer& guide, const OfflineFrame& frame, const Crop& tile,
                                  std::uint64_t samples, const Progress& progress) {
    clear_history();
    render_scenes(frame, {.size = tile.whole, .tile = tile}, &guide, samples, progress);
}

void OfflineRenderer::render_scenes(const OfflineFrame& frame, FrameRequest request,
                                    const OfflineRenderer* guide, std::uint64_t samples,
                                    const Progress& progress) {
    rendered_.clear();
    transition_ = frame.transition;
    tile_ = request.tile;
    for (const SceneFrame& scene : frame.scenes) {
        const std::size_t index = scene.clip % slots_.size();
        Slot& slot = slots_[index];
        if (std::exchange(slot.clip, scene.clip) != scene.clip) {
            slot.renderer.clear_history();
        }
        slot.weight = scene.weight;
        request.time = scene.time;
        render_scene(slot.renderer, commands_, scene.prepared, request,
                     guide != nullptr ? guide->slots_[index].renderer.snapshots() : Snapshots(), samples,
                     [&](double share) {
                         if (progress) {
                             progress((static_cast<double>(rendered_.size()) + share) /
                                      static_cast<double>(frame.scenes.size()));
                         }
                     });
        rendered_.push_back(&slot);
    }
}

void OfflineRenderer::clear_history() {
    for (Slot& slot : slots_) {
        slot.renderer.clear_history();
    }
}

void OfflineRenderer::resolve(Output output) {
    if (rendered_.size() == 1) { // Encoded directly, without the rounding of an image in between.
        rendered_.front()->renderer.resolve(commands_, output, picture_);
        return;
    }
    Mix mix{{}, transition_};
    for (Slot* slot : rendered_) {
        slot->renderer.resolve(commands_, Mixer::input_for(output), slot->light);
        mix.inputs.push_back({slot->light, slot->renderer.background(), slot->weight});
    }
    mixer_.mix(commands_, mix, output, picture_, 1, tile_);
}

template <typename Channel>
Picture<Channel> OfflineRenderer::read_back(Output output) {
    resolve(output);
    return {picture_.size(), commands_.download<Channel>(picture_)};
}

Picture8 OfflineRenderer::picture8(bool transparent) {
    return read_back<std::uint8_t>({Encoding::srgb8, transparent});
}

Picture16 OfflineRenderer::picture16(bool transparent) {
    const Picture<float> exact = read_back<float>({Encoding::srgb_float, transparent});
    Picture16 picture{exact.size, std::vector<std::uint16_t>(exact.channels.size())};
    std::ranges::transform(exact.channels, picture.channels.begin(), [](float level) {
        return static_cast<std::uint16_t>(std::lrint(std::clamp(level, 0.0F, 1.0F) * UINT16_MAX));
    });
    return picture;
}

Picture<float> OfflineRenderer::linear_picture(bool transparent) {
    return read_back<float>({Encoding::linear, transparent});
}

Array OfflineRenderer::raw_data() { return rendered_.back()->renderer.raw_data(commands_); }

} // namespace fernlight
