#include "show/show_renderer.hpp"

#include "core/error.hpp"
#include "core/stopwatch.hpp"
#include "scene/keys.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {
namespace {

/// The fractions of a frame's time for the preview, and for preloading a cue.
constexpr double preview_share = 0.3;
constexpr double preload_share = 0.25;

template <typename Visit>
void for_all_cues(const FramePlan& plan, const Visit& visit) {
    for (const std::vector<CueFrame>* frames : {&plan.on_air, &plan.standby, &plan.waiting}) {
        std::ranges::for_each(*frames, visit);
    }
    if (plan.preview) {
        visit(*plan.preview);
    }
}

/// No display paces the software driver's frames, so their times scatter. It aims a little higher for that.
double target_frame_rate(const gpu::Device& device, double frames_per_second) {
    return frames_per_second * (device.info().type == gpu::DeviceType::software ? 1.15 : 1);
}

} // namespace

ShowRenderer::ShowRenderer(gpu::KernelLibrary& kernels, double frames_per_second)
    : kernels_(&kernels), frames_per_second_(target_frame_rate(kernels.device(), frames_per_second)),
      master_(kernels) {}

CueRenderer& ShowRenderer::cue_renderer_of(CueId cue) {
    CueRenderer& renderer = cue_renderers_.try_emplace(cue, *kernels_, frames_per_second_).first->second;
    renderer.progressive().governor().set_in_show(has_cues_);
    return renderer;
}

Readiness ShowRenderer::readiness(CueId cue) const {
    return cue_renderers_.contains(cue) ? cue_renderers_.at(cue).readiness() : Readiness::soon;
}

gpu::Image ShowRenderer::picture_of(CueId cue) const {
    return cue_renderers_.contains(cue) ? cue_renderers_.at(cue).monitor() : gpu::Image();
}

gpu::Image ShowRenderer::thumbnail_of(CueId cue) const {
    return cue_renderers_.contains(cue) ? cue_renderers_.at(cue).thumbnail() : gpu::Image();
}

void ShowRenderer::update_monitors(gpu::Commands& commands) {
    bool has_work = false;
    for (auto& [cue, renderer] : cue_renderers_) {
        has_work |= cue != morph_cue && renderer.update_monitor(commands);
    }
    if (has_work) {
        commands.finish();
    }
}

void ShowRenderer::restart() {
    for (auto& [cue, renderer] : cue_renderers_) {
        renderer.restart();
    }
}

void ShowRenderer::note_frame(double seconds) {
    for (const CueId cue : moved_) {
        renderer_of(cue).governor().note_frame(seconds);
    }
}

void ShowRenderer::note_mixing(const FramePlan& plan, double seconds) {
    for (const CueFrame& frame : plan.on_air) {
        ProgressiveRenderer& renderer = renderer_of(frame.cue);
        if (!renderer.picture().empty()) {
            renderer.governor().note_mixing(renderer.picture().size(),
                                            seconds / static_cast<double>(plan.on_air.size()));
        }
    }
}

void ShowRenderer::warm_up(gpu::Commands& commands) {
    const gpu::Image light(kernels_->device(), gpu::avoid_powers_of_two({shader::row_threads, 4}),
                           gpu::Format::rgba16f);
    commands.clear(light);
    EffectChain(*kernels_).warm_up(commands, light);
    Compositor(*kernels_).composite(commands, light.size(), std::vector<Compositor::Input>(2, {light, {}}));
    master_.warm_up(commands, light);
    commands.finish();
}

void ShowRenderer::preload_cue(gpu::Commands& commands, const CueFrame& frame, Size output,
                               Notices& notices) {
    renderer_of(frame.cue).governor().set_share(preload_share);
    try {
        if (!std::exchange(warmed_up_, true)) {
            warm_up(commands);
        }
    } catch (const Error& error) {
        notices.problem(Notices::Topic::device, error.what());
    }
    try {
        cue_renderer_of(frame.cue).preload(commands, frame, output);
    } catch (const Error& error) {
        notices.problem(Notices::Topic::show,
                        fmt::format("'{}' is skipped: {}",
                                    frame.prepared->scene.settings.text(keys::scene.name), error.what()));
    }
}

const CueFrame* ShowRenderer::next_to_preload(const FramePlan& plan) {
    const CueFrame* best = nullptr;
    int best_urgency = 0;
    for (const std::vector<CueFrame>* frames : {&plan.standby, &plan.waiting}) {
        for (const CueFrame& frame : *frames) {
            const CueRenderer& renderer = cue_renderer_of(frame.cue);
            // A cue on a deck keeps its large picture, and during a fade there is no time for thumbnails.
            const bool needs_thumbnail =
                !renderer.is_preloaded_for(frame) && frames == &plan.waiting && plan.on_air.size() == 1;
            const int urgency = renderer.is_ready() ? static_cast<int>(needs_thumbnail)
                                                    : 2 + static_cast<int>(frame.cue == plan.wanted);
            if (urgency > best_urgency && !renderer.has_failed_on(frame)) {
                best = &frame;
                best_urgency = urgency;
            }
        }
    }
    return best;
}

std::size_t ShowRenderer::preload(gpu::Commands& commands, const FramePlan& plan, Size output,
                                  Notices& notices) {
    has_cues_ = true;
    std::size_t left = 0;
    for_all_cues(plan, [&](const CueFrame& frame) {
        if (readiness(frame.cue) == Readiness::soon && left++ == 0) {
            preload_cue(commands, frame, output, notices);
        }
    });
    return left;
}

bool ShowRenderer::draw_cue(gpu::Commands& commands, const CueFrame& frame, Size size, double share,
                            Notices& notices) {
    ProgressiveRenderer& progressive = renderer_of(frame.cue);
    progressive.governor().set_share(share);
    const std::uint64_t samples = progressive.total_samples();
    try {
        CueRenderer& renderer = cue_renderer_of(frame.cue);
        const bool is_new = renderer.draw(commands, frame, size);
        if (has_cues_ && frame.cue != morph_cue && !renderer.has_thumbnail()) {
            renderer.update_monitor(commands); // It stands in for the thumbnail.
        }
        total_samples_ += progressive.total_samples() - samples;
        finished_ = finished_ && progressive.finished();
        if (progressive.moving()) {
            moved_.push_back(frame.cue);
        }
        notices.resolve(Notices::Topic::device);
        return is_new;
    } catch (const Error& error) {
        notices.problem(Notices::Topic::device, error.what());
        return false;
    }
}

bool ShowRenderer::draw(gpu::Commands& commands, const FramePlan& plan, Size output, Size preview, double now,
                        Notices& notices) {
    std::vector<CueId> known;
    for_all_cues(plan, [&](const CueFrame& frame) { known.push_back(frame.cue); });
    has_cues_ = known.size() > 1;
    std::erase_if(cue_renderers_,
                  [&](const auto& entry) { return std::ranges::count(known, entry.first) == 0; });
    if (plan.on_air.back().cue == morph_cue && !cue_renderers_.contains(morph_cue) &&
        plan.on_air.size() == 2) {
        // A morph costs about as much as the cue that it starts from.
        renderer_of(morph_cue).governor() = renderer_of(plan.on_air.front().cue).governor();
    }
    const CueFrame* preloaded = next_to_preload(plan);
    moved_.clear();
    finished_ = preloaded == nullptr;
    const double share = 1 - (plan.preview ? preview_share : 0) - (preloaded != nullptr ? preload_share : 0);
    bool has_new_picture = false;
    Mix mix{{}, plan.transition};
    for (const CueFrame& frame : plan.on_air) {
        has_new_picture |=
            draw_cue(commands, frame, output, share / static_cast<double>(plan.on_air.size()), notices);
        mix.inputs.push_back(cue_renderer_of(frame.cue).light(frame.weight));
    }
    if (plan.preview) {
        draw_cue(commands, *plan.preview, preview, preview_share, notices);
    }
    if (preloaded != nullptr) {
        preload_cue(commands, *preloaded, output, notices);
    }
    const Stopwatch mixing;
    const bool changed = master_.update(commands, mix, plan.master, has_new_picture, now);
    commands.finish();
    if (changed && has_new_picture) {
        note_mixing(plan, mixing.seconds());
    }
    finished_ = finished_ && !limiting();
    return changed;
}

} // namespace fernlight
