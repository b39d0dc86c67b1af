#include "show/offline_show.hpp"

#include "core/log.hpp"
#include "scene/modulation/keys.hpp"
#include "scene/modulation/modulator.hpp"
#include "scene/scene_motion.hpp"
#include "scene/show/keys.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight {
namespace {

constexpr double longest_show_seconds = 1e6;

double longest_trails(const Scene& scene) {
    const bool is_moved = std::ranges::any_of(scene.modulators, [](const Settings& modulator) {
        return modulator.text(keys::modulator.target) == keys::trails.seconds.key;
    });
    return is_moved ? keys::trails.seconds.range.max : scene.settings.real(keys::trails.seconds);
}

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
        longest = std::max(longest, longest_trails(prepared.scene));
    }
    return longest;
}

std::optional<double> OfflineShow::trails_since(double time) const {
    const auto [turn, before] = turns_at(time);
    const auto has_trails = [&](const Turn& one) {
        return longest_trails(loaded_.prepared[one.cue].scene) > 0;
    };
    const Turn& oldest = beat_at(time) - turn.beat < turn.fade_beats && has_trails(before) ? before : turn;
    if (!has_trails(oldest)) {
        return std::nullopt;
    }
    return oldest.number > 0 ? oldest.launched : -HUGE_VAL;
}

bool OfflineShow::can_join(std::size_t from, std::size_t to) const {
    const auto [known, is_new] = joinable_.try_emplace({from, to});
    if (is_new) {
        known->second = CueMorph::can_join(loaded_.prepared[from], loaded_.prepared[to]);
    }
    return known->second;
}

OfflineShow::Turn OfflineShow::after(const Turn& turn) const {
    const Show& show = loaded_.show;
    Turn next{turn.number + 1, show.number_of(show.follower_of(show.cues[turn.cue].id, turn.number + 1)) - 1,
              turn.cue, turn.beat + show.beats_of(show.cues[turn.cue])};
    const Cue& cue = show.cues[next.cue];
    next.fade_beats = show.fade_beats_of(cue);
    next.morphs = show.settings_for(cue, keys::cue.transition).text(keys::cue.transition) == "morph" &&
                  can_join(turn.cue, next.cue);
    next.launched = time_at(next.beat);
    next.runs_from = next.morphs ? time_at(next.beat + next.fade_beats) : next.launched;
    return next;
}

std::pair<OfflineShow::Turn, OfflineShow::Turn> OfflineShow::turns_at(double time) const {
    const Show& show = loaded_.show;
    const Turn first{.cue = show.number_of(show.neighbour_of(0, 1)) - 1};
    std::pair turns(first, first);
    if (std::ranges::count_if(show.cues, &Cue::usable) == 1) {
        return turns;
    }
    if (time > longest_show_seconds) {
        fail("a show is rendered up to {:g} s", longest_show_seconds);
    }
    constexpr std::uint64_t checkpoint_spacing = 64;
    if (const auto known = checkpoints_.upper_bound(time); known != checkpoints_.begin()) {
        turns = std::prev(known)->second;
    }
    for (Turn next = after(turns.first); next.launched <= time + 1e-9; next = after(next)) {
        turns = {next, turns.first};
        if (next.number % checkpoint_spacing == 0) {
            checkpoints_.emplace(next.launched, turns);
        }
    }
    return turns;
}

double OfflineShow::scene_time(const Turn& turn, double time) const {
    if (loaded_.show.lone_scene) {
        return time;
    }
    const double running = time - turn.runs_from;
    return loaded_.prepared[turn.cue].scene.settings.real(keys::scene.time) +
           (turn.number > 0 ? std::max(running, 0.0) : running);
}

Still OfflineShow::still_at(const Turn& turn, double time, double held_at) {
    const PreparedScene& plain = loaded_.prepared[turn.cue];
    const double own_time = scene_time(turn, held_at);
    if (plain.scene.modulators.empty()) {
        return {plain, own_time};
    }
    const double bar = loaded_.show.bar_beats();
    const Signals signals{own_time, beat_at(time) - bar * std::floor(turn.beat / bar),
                          60 / (time_at(101) - time_at(100)),
                          music_ ? music_->soundtrack.sound_at(time - music_->start) : Sound()};
    try {
        modulated_[turn.cue] = prepare(modulated(plain.scene, signals), modulated_[turn.cue]);
    } catch (const Error& error) {
        fail_at(error.where(), "at {:g} s the modulators go too far: {}", time, error.cause());
    }
    return {modulated_[turn.cue], own_time};
}

std::vector<SceneFrame> OfflineShow::scenes_at(double time, double aspect) {
    const auto [turn, before] = turns_at(time);
    const double progress =
        turn.fade_beats > 0 ? std::max(beat_at(time) - turn.beat, 0.0) / turn.fade_beats : 1;
    const Still to = still_at(turn, time, time);
    if (progress >= 1) {
        return {{to.prepared, to.time, 1, 2 * turn.number}};
    }
    if (turn.morphs && std::exchange(bridged_turn_, turn.number) != turn.number) {
        const Still first = still_at(before, turn.launched, turn.launched);
        bridge_ = CueMorph::between(first, still_at(turn, turn.launched, turn.launched));
    }
    const Still from = still_at(before, time, turn.morphs ? turn.launched : time);
    const Mix mix = mix_at(progress, turn.morphs && bridge_);
    std::vector<SceneFrame> takes{{from.prepared, from.time, mix.from, 2 * before.number},
                                  {to.prepared, to.time, mix.to, 2 * turn.number}};
    if (mix.bridge > 0 && bridge_) {
        const Still between = bridge_->at(from, to, progress, turn.runs_from - turn.launched, aspect);
        takes.push_back({between.prepared, between.time, mix.bridge, 2 * turn.number - 1});
    }
    std::erase_if(takes, [](const SceneFrame& take) { return take.weight <= 0; });
    return takes;
}

Still OfflineShow::leading_at(double time) const {
    const auto [turn, before] = turns_at(time);
    const Turn& leading = beat_at(time) - turn.beat < turn.fade_beats / 2 ? before : turn;
    return {loaded_.prepared[leading.cue], scene_time(leading, time)};
}

} // namespace fernlight
