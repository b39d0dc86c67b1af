#include "show/show_renderer.hpp"

#include "core/error.hpp"
#include "scene/keys.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {
namespace {

constexpr int timed_trials = 5;
/// A cue whose still takes longer than this can be launched all the same.
constexpr int most_parking_steps = 300;

/// The parts of a frame's time that go to a preview, and to work on a cue that waits.
constexpr double preview_share = 0.3;
constexpr double backstage_share = 0.25;

template <typename Visit>
void for_all_feeds(const FramePlan& plan, const Visit& visit) {
    for (const std::vector<CueFrame>* feeds : {&plan.on_air, &plan.standby, &plan.waiting}) {
        std::ranges::for_each(*feeds, visit);
    }
    if (plan.preview) {
        visit(*plan.preview);
    }
}

} // namespace

ShowRenderer::ShowRenderer(gpu::KernelLibrary& kernels, double frames_per_second)
    : kernels_(
          &kernels), // No display paces the software driver's frames, so they scatter about what it aims at.
      frames_per_second_(frames_per_second *
                         (kernels.device().info().type == gpu::DeviceType::software ? 1.15 : 1)),
      master_(kernels) {}

ShowRenderer::CueRenderer& ShowRenderer::cue_renderer_of(CueId cue) {
    CueRenderer& cue_renderer = cue_renderers_.try_emplace(cue, *kernels_, frames_per_second_).first->second;
    cue_renderer.progressive.governor().set_in_show(has_cues_);
    return cue_renderer;
}

Readiness ShowRenderer::readiness(CueId cue) const {
    const auto found = cue_renderers_.find(cue);
    if (found != cue_renderers_.end() && found->second.broken_revision != 0) {
        return Readiness::broken;
    }
    return found != cue_renderers_.end() && found->second.ready ? Readiness::ready : Readiness::soon;
}

gpu::Image ShowRenderer::picture_of(CueId cue) const {
    return cue_renderers_.contains(cue) ? cue_renderers_.at(cue).progressive.picture() : gpu::Image();
}

gpu::Image ShowRenderer::thumbnail_of(CueId cue) const {
    return cue_renderers_.contains(cue) && !cue_renderers_.at(cue).thumbnail.empty()
               ? cue_renderers_.at(cue).thumbnail
               : picture_of(cue);
}

void ShowRenderer::restart() {
    for (auto& [cue, cue_renderer] : cue_renderers_) {
        cue_renderer.progressive.restart();
        cue_renderer.parked_revision = cue_renderer.broken_revision = 0;
    }
}

void ShowRenderer::note_frame(double seconds) {
    for (const CueId cue : moved_) {
        renderer_of(cue).governor().note_frame(seconds);
    }
}

/// The software driver compiles a kernel at its first dispatch. These are the ones that a fader can bring in.
void ShowRenderer::warm_up(gpu::Commands& commands) {
    const gpu::Image light(kernels_->device(), gpu::off_powers_of_two({shader::row_threads, 4}),
                           gpu::Format::rgba16f);
    commands.clear(light);
    Settings settings;
    settings.set(keys::mirror.sides, 2);
    settings.set(keys::trails.seconds, 1);
    Effects(*kernels_).apply(commands, light, settings);
    Compositor(*kernels_).composite(commands, light.size(), std::vector<Compositor::Sheet>(2, {light, {}}));
    master_.warm_up(commands);
    commands.finish();
}

void ShowRenderer::work_on(gpu::Commands& commands, const CueFrame& feed, Size output, Notices& notices) {
    CueRenderer& cue_renderer = cue_renderer_of(feed.cue);
    cue_renderer.progressive.governor().set_share(backstage_share);
    try {
        if (!std::exchange(warm_, true)) {
            warm_up(commands);
        }
        cue_renderer.broken_revision = 0;
        cue_renderer.ready = cue_renderer.ready && cue_renderer.progressive.ready_for(*feed.prepared);
        if (cue_renderer.trials > 0 && cue_renderer.trials <= timed_trials) {
            // Small enough to be safe, and large enough to tell what the real thing will cost.
            const int rows = std::clamp(output.height / 3, thumbnail_size.height, 360);
            PreparedScene trial = *feed.prepared;
            for (Layer& layer : trial.scene.layers) { // So that nothing is kept from the last frame.
                const double scale = layer.settings.real(keys::layer.scale);
                layer.settings.set(keys::layer.scale,
                                   scale + (scale > 1 ? -0.01 : 0.01) * cue_renderer.trials);
            }
            cue_renderer.progressive.draw(
                commands, trial, cue_renderer.trials, feed.time + cue_renderer.trials / frames_per_second_,
                gpu::off_powers_of_two({std::max(static_cast<int>(rows * output.aspect()), 1), rows}, 2));
            ++cue_renderer.trials;
        } else if (cue_renderer.progressive.park(commands, *feed.prepared, feed.time, thumbnail_size) ||
                   (cue_renderer.progressive.ready_for(*feed.prepared) &&
                    ++cue_renderer.steps > most_parking_steps)) {
            cue_renderer.thumbnail.ensure(kernels_->device(), thumbnail_size, gpu::Format::rgba8);
            commands.copy(cue_renderer.progressive.picture(), cue_renderer.thumbnail);
            commands.finish();
            cue_renderer.steps = 0;
            cue_renderer.ready = cue_renderer.ready || cue_renderer.trials > 0;
            cue_renderer.parked_revision = cue_renderer.trials > 0 ? feed.revision : 0;
            cue_renderer.trials = std::max(cue_renderer.trials, 1);
        }
    } catch (const Error& error) {
        cue_renderer.broken_revision = feed.revision;
        notices.problem(Notices::Topic::show,
                        fmt::format("'{}' is skipped: {}",
                                    feed.prepared->scene.settings.text(keys::scene.name), error.what()));
    }
}

const CueFrame* ShowRenderer::next_to_work_on(const FramePlan& plan) {
    const CueFrame* best = nullptr;
    int best_urgency = 0;
    for (const std::vector<CueFrame>* feeds : {&plan.standby, &plan.waiting}) {
        for (const CueFrame& feed : *feeds) {
            const CueRenderer& cue_renderer = cue_renderer_of(feed.cue);
            // What is on a deck keeps its large picture, and during a fade there is no time to tidy up.
            const bool is_untidy = cue_renderer.parked_revision != feed.revision && feeds == &plan.waiting &&
                                   plan.on_air.size() == 1;
            const int urgency = cue_renderer.ready ? static_cast<int>(is_untidy)
                                                   : 2 + static_cast<int>(feed.cue == plan.wanted);
            if (urgency > best_urgency && cue_renderer.broken_revision != feed.revision) {
                best = &feed;
                best_urgency = urgency;
            }
        }
    }
    return best;
}

std::size_t ShowRenderer::rehearse(gpu::Commands& commands, const FramePlan& plan, Size output,
                                   Notices& notices) {
    has_cues_ = true;
    std::size_t left = 0;
    for_all_feeds(plan, [&](const CueFrame& feed) {
        if (readiness(feed.cue) == Readiness::soon && left++ == 0) {
            work_on(commands, feed, output, notices);
        }
    });
    return left;
}

bool ShowRenderer::show(gpu::Commands& commands, const CueFrame& feed, Size size, double share,
                        Notices& notices) {
    CueRenderer& cue_renderer = cue_renderer_of(feed.cue);
    ProgressiveRenderer& progressive = cue_renderer.progressive;
    progressive.governor().set_share(share);
    progressive.allow_full_size(feed.may_rest);
    const std::uint64_t samples = progressive.total_samples();
    try {
        const bool is_new = progressive.draw(commands, *feed.prepared, feed.revision, feed.time, size);
        cue_renderer.ready = cue_renderer.ready || is_new;
        cue_renderer.trials = timed_trials + 1;
        cue_renderer.parked_revision = cue_renderer.broken_revision = 0;
        total_samples_ += progressive.total_samples() - samples;
        finished_ = finished_ && progressive.finished();
        if (progressive.moving()) {
            moved_.push_back(feed.cue);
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
    for_all_feeds(plan, [&](const CueFrame& feed) { known.push_back(feed.cue); });
    has_cues_ = known.size() > 1;
    std::erase_if(cue_renderers_, [&](const auto& cue_renderer) {
        return std::ranges::count(known, cue_renderer.first) == 0;
    });
    if (plan.on_air.back().cue == 0 && !cue_renderers_.contains(0) && plan.on_air.size() == 2) {
        renderer_of(0).governor() =
            renderer_of(plan.on_air.front().cue).governor(); // A bridge costs about the same.
    }
    const CueFrame* backstage = next_to_work_on(plan);
    moved_.clear();
    finished_ = backstage == nullptr;
    const double share =
        1 - (plan.preview ? preview_share : 0) - (backstage != nullptr ? backstage_share : 0);
    bool has_new_picture = false;
    for (const CueFrame& feed : plan.on_air) {
        has_new_picture |=
            show(commands, feed, output, share / static_cast<double>(plan.on_air.size()), notices);
    }
    if (plan.preview) {
        show(commands, *plan.preview, preview, preview_share, notices);
    }
    if (backstage != nullptr) {
        work_on(commands, *backstage, output, notices);
    }
    std::vector<Crossfader::Input> inputs(plan.on_air.size());
    std::ranges::transform(plan.on_air, inputs.begin(), [&](const CueFrame& feed) {
        return Crossfader::Input{picture_of(feed.cue), feed.weight};
    });
    const bool changed = master_.mix(commands, plan, inputs, has_new_picture, now);
    commands.finish();
    finished_ = finished_ && !limiting();
    return changed;
}

} // namespace fernlight
