#include "show/offline_show.hpp"

#include "core/log.hpp"
#include "scene/keys.hpp"
#include "scene/modulation/modulator.hpp"
#include "scene/scene_motion.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight {
namespace {

constexpr double longest_show_seconds = 1e6;

} // namespace

OfflineShow::OfflineShow(LoadedShow loaded, std::optional<Music> music)
    : loaded_(std::move(loaded)), music_(std::move(music)), modulated_(loaded_.prepared) {
    if (music_ && music_->gives_tempo && !music_->soundtrack.tempo()) {
        log::warning(
            fmt::format("no steady beat was found in the sound, so the tempo is {:g}; --tempo sets another",
                        loaded_.show.tempo()));
        music_->gives_tempo = false;
    }
}

double OfflineShow::start() const { return loaded_.show.heading().real(keys::scene.time); }

double OfflineShow::beat_at(double time) const {
    return music_ && music_->gives_tempo ? music_->soundtrack.beat_at(time - music_->start)
                                         : time * loaded_.show.tempo() / 60;
}

double OfflineShow::time_at(double beat) const {
    return music_ && music_->gives_tempo ? music_->start + music_->soundtrack.time_at(beat)
                                         : beat * 60 / loaded_.show.tempo();
}

Motion OfflineShow::motion() const {
    const Show& show = loaded_.show;
    if (music_) {
        return {.duration = std::max(music_->start + music_->soundtrack.seconds() - start(), 1e-3),
                .repeats = false};
    }
    if (show.lone_scene) {
        return loaded_.prepared.front().motion();
    }
    double beats = 0;
    for (const Cue& cue : show.cues) {
        beats += cue.usable() ? show.beats_of(cue) : 0;
    }
    return {.duration = time_at(beats), .repeats = false};
}

std::string OfflineShow::why_no_loop() const {
    return loaded_.show.lone_scene && !music_ ? fernlight::why_no_loop(loaded_.prepared.front()) : "";
}

double OfflineShow::trail_seconds() const {
    double longest = 0;
    for (const PreparedScene& prepared : loaded_.prepared) {
        longest = std::max(longest, longest_history(prepared.scene));
    }
    return longest;
}

std::optional<double> OfflineShow::trails_since(double time) const {
    const auto [current, previous] = launches_at(time);
    const auto has_trails = [&](const Launch& launch) {
        return longest_history(loaded_.prepared[launch.cue].scene) > 0;
    };
    const Launch& oldest =
        beats_since(current, time) < current.fade_beats() && has_trails(previous) ? previous : current;
    if (!has_trails(oldest)) {
        return std::nullopt;
    }
    return oldest.number() > 0 ? oldest.time : -HUGE_VAL;
}

double OfflineShow::beats_since(const Launch& launch, double time) const {
    return beat_at(time) - launch.sequencer.launch_beat();
}

bool OfflineShow::can_join(std::size_t from, std::size_t to) const {
    const auto [known, is_new] = joinable_.try_emplace({from, to});
    if (is_new) {
        known->second = CueMorph::can_join(loaded_.prepared[from], loaded_.prepared[to]);
    }
    return known->second;
}

OfflineShow::Launch OfflineShow::launch_after(const Launch& launch) const {
    const Show& show = loaded_.show;
    Launch next{launch.sequencer};
    const double beat = next.sequencer.due(show);
    next.sequencer.update(show, {beat, HUGE_VAL},
                          {}); // No fade is longer than its cue, so the last one is over.
    next.cue = show.number_of(next.sequencer.on_air()) - 1;
    const std::optional<Sequencer::Fade>& fade = next.sequencer.fade();
    next.morphs = fade && fade->may_morph && can_join(launch.cue, next.cue);
    next.time = time_at(beat);
    next.runs_from = next.morphs ? time_at(beat + next.fade_beats()) : next.time;
    return next;
}

OfflineShow::LastLaunches OfflineShow::launches_at(double time) const {
    const Show& show = loaded_.show;
    const CueId first_cue = show.neighbour_of(0, 1);
    const Launch first{Sequencer(first_cue, 0, Sequencer::Mode::offline), show.number_of(first_cue) - 1};
    LastLaunches last{first, first};
    if (std::ranges::count_if(show.cues, &Cue::usable) == 1) {
        return last;
    }
    if (time > longest_show_seconds) {
        fail("a show can be rendered only up to {:g} s", longest_show_seconds);
    }
    constexpr std::uint64_t checkpoint_spacing = 64;
    if (const auto known = checkpoints_.upper_bound(time); known != checkpoints_.begin()) {
        last = std::prev(known)->second;
    }
    for (Launch next = launch_after(last.current); next.time <= time + 1e-9; next = launch_after(next)) {
        last = {next, last.current};
        if (next.number() % checkpoint_spacing == 0) {
            checkpoints_.emplace(next.time, last);
        }
    }
    return last;
}

double OfflineShow::scene_time(const Launch& launch, double time) const {
    if (loaded_.show.lone_scene) {
        return time;
    }
    const double running = time - launch.runs_from;
    return loaded_.prepared[launch.cue].scene.settings.real(keys::scene.time) +
           (launch.number() > 0 ? std::max(running, 0.0) : running);
}

Still OfflineShow::still_at(const Launch& launch, double time, double held_at) {
    const PreparedScene& plain = loaded_.prepared[launch.cue];
    const double own_time = scene_time(launch, held_at);
    if (plain.scene.modulators.empty()) {
        return {plain, own_time};
    }
    const double bar = loaded_.show.bar_beats();
    const Signals signals{own_time, beat_at(time) - bar * std::floor(launch.sequencer.launch_beat() / bar),
                          60 / (time_at(101) - time_at(100)),
                          music_ ? music_->soundtrack.sound_at(time - music_->start) : Sound()};
    try {
        modulated_[launch.cue] = prepare(modulated(plain.scene, signals), modulated_[launch.cue]);
    } catch (const Error& error) {
        fail_at(error.where(), "at {:g} s the modulators go too far: {}", time, error.cause());
    }
    return {modulated_[launch.cue], own_time};
}

OfflineFrame OfflineShow::scenes_at(double time, double aspect) {
    const auto [current, previous] = launches_at(time);
    Sequencer sequencer = current.sequencer;
    sequencer.advance_fade(std::max(beats_since(current, time), 0.0));
    const std::optional<Sequencer::Fade>& fade = sequencer.fade();
    const Still to = still_at(current, time, time);
    if (!fade) {
        return {{{to.prepared, to.time, 1, 2 * current.number()}}};
    }
    if (current.morphs && std::exchange(morph_launch_, current.number()) != current.number()) {
        const Still first = still_at(previous, current.time, current.time);
        morph_ = CueMorph::between(first, still_at(current, current.time, current.time));
    }
    const Still from = still_at(previous, time, current.morphs ? current.time : time);
    const MixPlan plan = sequencer.mix_plan(loaded_.show, current.morphs && morph_);
    OfflineFrame frame{{}, plan.transition};
    for (const auto& [cue, weight] : plan.parts) {
        if (cue == sequencer.on_air()) {
            frame.scenes.push_back({to.prepared, to.time, weight, 2 * current.number()});
        } else if (cue == sequencer.off_air()) {
            frame.scenes.push_back({from.prepared, from.time, weight, 2 * previous.number()});
        } else if (morph_) {
            const Still between =
                morph_->at(from, to, fade->progress, current.runs_from - current.time, aspect);
            frame.scenes.push_back({between.prepared, between.time, weight, 2 * current.number() - 1});
        }
    }
    return frame;
}

Still OfflineShow::leading_at(double time) const {
    const auto [current, previous] = launches_at(time);
    const Launch& leading = beats_since(current, time) < current.fade_beats() / 2 ? previous : current;
    return {loaded_.prepared[leading.cue], scene_time(leading, time)};
}

} // namespace fernlight
