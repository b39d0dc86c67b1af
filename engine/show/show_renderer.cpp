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
void for_all_feeds(const Programme& programme, const Visit& visit) {
    for (const std::vector<Feed>* feeds : {&programme.on_air, &programme.standby, &programme.waiting}) {
        std::ranges::for_each(*feeds, visit);
    }
    if (programme.preview) {
        visit(*programme.preview);
    }
}

} // namespace

Stage::Stage(gpu::KernelLibrary& kernels, double frames_per_second)
    : kernels_(
          &kernels), // No display paces the software driver's frames, so they scatter about what it aims at.
      frames_per_second_(frames_per_second *
                         (kernels.device().info().type == gpu::DeviceType::software ? 1.15 : 1)),
      master_(kernels) {}

Stage::Booth& Stage::booth_of(CueId cue) {
    Booth& booth = booths_.try_emplace(cue, *kernels_, frames_per_second_).first->second;
    booth.viewer.governor().set_in_show(has_cues_);
    return booth;
}

Readiness Stage::readiness(CueId cue) const {
    const auto found = booths_.find(cue);
    if (found != booths_.end() && found->second.broken_revision != 0) {
        return Readiness::broken;
    }
    return found != booths_.end() && found->second.ready ? Readiness::ready : Readiness::soon;
}

gpu::Image Stage::picture_of(CueId cue) const {
    return booths_.contains(cue) ? booths_.at(cue).viewer.picture() : gpu::Image();
}

gpu::Image Stage::thumbnail_of(CueId cue) const {
    return booths_.contains(cue) && !booths_.at(cue).thumbnail.empty() ? booths_.at(cue).thumbnail
                                                                       : picture_of(cue);
}

void Stage::restart() {
    for (auto& [cue, booth] : booths_) {
        booth.viewer.restart();
        booth.parked_revision = booth.broken_revision = 0;
    }
}

void Stage::note_frame(double seconds) {
    for (const CueId cue : moved_) {
        viewer_of(cue).governor().note_frame(seconds);
    }
}

/// The software driver compiles a kernel at its first dispatch. These are the ones that a fader can bring in.
void Stage::warm_up(gpu::Commands& commands) {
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

void Stage::work_on(gpu::Commands& commands, const Feed& feed, Size output, Notices& notices) {
    Booth& booth = booth_of(feed.cue);
    booth.viewer.governor().set_share(backstage_share);
    try {
        if (!std::exchange(warm_, true)) {
            warm_up(commands);
        }
        booth.broken_revision = 0;
        booth.ready = booth.ready && booth.viewer.ready_for(*feed.prepared);
        if (booth.trials > 0 && booth.trials <= timed_trials) {
            // Small enough to be safe, and large enough to tell what the real thing will cost.
            const int rows = std::clamp(output.height / 3, thumbnail_size.height, 360);
            PreparedScene trial = *feed.prepared;
            for (Layer& layer : trial.scene.layers) { // So that nothing is kept from the last frame.
                const double scale = layer.settings.real(keys::layer.scale);
                layer.settings.set(keys::layer.scale, scale + (scale > 1 ? -0.01 : 0.01) * booth.trials);
            }
            booth.viewer.draw(
                commands, trial, booth.trials, feed.time + booth.trials / frames_per_second_,
                gpu::off_powers_of_two({std::max(static_cast<int>(rows * output.aspect()), 1), rows}, 2));
            ++booth.trials;
        } else if (booth.viewer.park(commands, *feed.prepared, feed.time, thumbnail_size) ||
                   (booth.viewer.ready_for(*feed.prepared) && ++booth.steps > most_parking_steps)) {
            booth.thumbnail.ensure(kernels_->device(), thumbnail_size, gpu::Format::rgba8);
            commands.copy(booth.viewer.picture(), booth.thumbnail);
            commands.finish();
            booth.steps = 0;
            booth.ready = booth.ready || booth.trials > 0;
            booth.parked_revision = booth.trials > 0 ? feed.revision : 0;
            booth.trials = std::max(booth.trials, 1);
        }
    } catch (const Error& error) {
        booth.broken_revision = feed.revision;
        notices.problem(Notices::Topic::show,
                        fmt::format("'{}' is skipped: {}",
                                    feed.prepared->scene.settings.text(keys::scene.name), error.what()));
    }
}

const Feed* Stage::next_to_work_on(const Programme& programme) {
    const Feed* best = nullptr;
    int best_urgency = 0;
    for (const std::vector<Feed>* feeds : {&programme.standby, &programme.waiting}) {
        for (const Feed& feed : *feeds) {
            const Booth& booth = booth_of(feed.cue);
            // What is on a deck keeps its large picture, and during a fade there is no time to tidy up.
            const bool is_untidy = booth.parked_revision != feed.revision && feeds == &programme.waiting &&
                                   programme.on_air.size() == 1;
            const int urgency = booth.ready ? static_cast<int>(is_untidy)
                                            : 2 + static_cast<int>(feed.cue == programme.wanted);
            if (urgency > best_urgency && booth.broken_revision != feed.revision) {
                best = &feed;
                best_urgency = urgency;
            }
        }
    }
    return best;
}

std::size_t Stage::rehearse(gpu::Commands& commands, const Programme& programme, Size output,
                            Notices& notices) {
    has_cues_ = true;
    std::size_t left = 0;
    for_all_feeds(programme, [&](const Feed& feed) {
        if (readiness(feed.cue) == Readiness::soon && left++ == 0) {
            work_on(commands, feed, output, notices);
        }
    });
    return left;
}

bool Stage::show(gpu::Commands& commands, const Feed& feed, Size size, double share, Notices& notices) {
    Booth& booth = booth_of(feed.cue);
    Viewer& viewer = booth.viewer;
    viewer.governor().set_share(share);
    viewer.allow_full_size(feed.may_rest);
    const std::uint64_t samples = viewer.total_samples();
    try {
        const bool is_new = viewer.draw(commands, *feed.prepared, feed.revision, feed.time, size);
        booth.ready = booth.ready || is_new;
        booth.trials = timed_trials + 1;
        booth.parked_revision = booth.broken_revision = 0;
        total_samples_ += viewer.total_samples() - samples;
        finished_ = finished_ && viewer.finished();
        if (viewer.moving()) {
            moved_.push_back(feed.cue);
        }
        notices.resolve(Notices::Topic::device);
        return is_new;
    } catch (const Error& error) {
        notices.problem(Notices::Topic::device, error.what());
        return false;
    }
}

bool Stage::draw(gpu::Commands& commands, const Programme& programme, Size output, Size preview, double now,
                 Notices& notices) {
    std::vector<CueId> known;
    for_all_feeds(programme, [&](const Feed& feed) { known.push_back(feed.cue); });
    has_cues_ = known.size() > 1;
    std::erase_if(booths_, [&](const auto& booth) { return std::ranges::count(known, booth.first) == 0; });
    if (programme.on_air.back().cue == 0 && !booths_.contains(0) && programme.on_air.size() == 2) {
        viewer_of(0).governor() =
            viewer_of(programme.on_air.front().cue).governor(); // A bridge costs about the same.
    }
    const Feed* backstage = next_to_work_on(programme);
    moved_.clear();
    finished_ = backstage == nullptr;
    const double share =
        1 - (programme.preview ? preview_share : 0) - (backstage != nullptr ? backstage_share : 0);
    bool has_new_picture = false;
    for (const Feed& feed : programme.on_air) {
        has_new_picture |=
            show(commands, feed, output, share / static_cast<double>(programme.on_air.size()), notices);
    }
    if (programme.preview) {
        show(commands, *programme.preview, preview, preview_share, notices);
    }
    if (backstage != nullptr) {
        work_on(commands, *backstage, output, notices);
    }
    std::vector<Crossfader::Input> inputs(programme.on_air.size());
    std::ranges::transform(programme.on_air, inputs.begin(), [&](const Feed& feed) {
        return Crossfader::Input{picture_of(feed.cue), feed.weight};
    });
    const bool changed = master_.mix(commands, programme, inputs, has_new_picture, now);
    commands.finish();
    finished_ = finished_ && !limiting();
    return changed;
}

} // namespace fernlight
