#include "show/sequencer.hpp"

#include "scene/show/keys.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight {
namespace {

/// A fade that delays the next launch is finished within this many beats.
constexpr double hurried_beats = 0.5;
/// A launch that is requested this soon after a beat still counts for that beat.
constexpr double grace_beats = 0.1;
/// A morph fades in and out over this fraction of a transition. That hides what it cannot carry, such as
/// trails.
constexpr double morph_overlap = 0.08;

} // namespace

double MixPlan::weight_of(CueId cue) const {
    const auto found = std::ranges::find(parts, cue, &Part::cue);
    return found != parts.end() ? found->weight : 0;
}

double Sequencer::weight() const {
    return fade_ ? glm::smoothstep(0.0, 1.0, fade_->progress) : fader_weight_;
}

MixPlan Sequencer::mix_plan(const Show& show, bool has_morph) const {
    MixPlan plan;
    if (fade_ && has_morph) {
        const double from = 1 - glm::smoothstep(0.0, morph_overlap, fade_->progress);
        const double to = glm::smoothstep(1 - morph_overlap, 1.0, fade_->progress);
        plan.parts = {{off_air(), from}, {on_air(), to}, {morph_cue, 1 - from - to}};
    } else {
        plan.parts = {{off_air(), 1 - weight()}, {on_air(), weight()}};
        if (incoming_ != live_) {
            std::ranges::reverse(plan.parts);
        }
    }
    std::erase_if(plan.parts, [](const MixPlan::Part& part) { return part.weight <= 0; });
    if (const Cue* incoming = show.find(decks_[incoming_])) {
        plan.transition = &show.transition_of(*incoming);
    }
    return plan;
}

void Sequencer::choose_incoming_deck() {
    if (!fade_ && fader_weight_ == 1) {
        incoming_ = 1 - live_;
    }
}

void Sequencer::advance_fade(double beats) {
    if (fade_) {
        fade_->progress += beats / fade_->beats;
        fade_ = fade_->progress < 1 ? fade_ : std::nullopt;
    }
}

void Sequencer::launch(const Show& show, CueId cue, double beat) {
    const Cue* found = show.find(cue);
    if (found == nullptr || !found->usable()) {
        return;
    }
    const std::string& when = show.settings_for(*found, keys::cue.launch).text(keys::cue.launch);
    const double grid = when == "bar" ? show.bar_beats() : 1;
    pending_ = cue;
    pending_beat_ = when == "now" ? beat : grid * std::ceil((beat - grace_beats) / grid);
}

void Sequencer::set_fader(double position, double beat) {
    if (off_air() == 0) {
        return;
    }
    choose_incoming_deck();
    fade_.reset();
    if (const std::size_t nearer = position > 0.5 ? 1 : 0; std::exchange(live_, nearer) != nearer) {
        launch_beat_ = beat;
    }
    fader_weight_ = std::max(position, 1 - position);
}

void Sequencer::begin_fade(double beats, bool may_morph) {
    // The fade continues from the present weight, so it starts at the inverse of its easing curve.
    const double start = fader_weight_ == 0 ? 0 : 0.5 - std::sin(std::asin(1 - 2 * fader_weight_) / 3);
    fade_ = {start, beats, may_morph && fader_weight_ == 0, ++fades_};
    fader_weight_ = 1;
    if (beats <= 0) {
        fade_.reset();
    }
}

double Sequencer::due(const Show& show) const {
    const double beats = show.beats_of(*show.find(on_air()));
    if (mode_ == Mode::offline) {
        return launch_beat_ + beats;
    }
    const double grid = std::fmod(beats, show.bar_beats()) == 0 ? show.bar_beats() : 0.25;
    return grid * std::round((launch_beat_ + beats) / grid);
}

void Sequencer::run_autopilot(const Show& show, double beat, const Conditions& conditions) {
    const bool is_off = mode_ == Mode::live && show.settings.text(keys::show.autopilot) == "off";
    if (is_off || conditions.holds_autopilot || (fader_weight_ < 1 && !fade_)) {
        // When the autopilot resumes, it waits for about a bar before it launches.
        launch_beat_ = std::max(launch_beat_, beat + show.bar_beats() - show.beats_of(*show.find(on_air())));
        return;
    }
    if (pending_ != 0 || beat < due(show)) {
        return;
    }
    CueId next = show.autopilot_next(on_air(), ++autopilot_launches_);
    for (std::size_t tries = 0; tries < show.cues.size() && conditions.readiness(next) == Readiness::broken;
         ++tries) {
        next = show.neighbour_of(next, 1);
    }
    if (next == on_air()) {
        launch_beat_ = beat;
    } else {
        pending_beat_ = due(show);
        pending_ = next;
    }
}

CueId Sequencer::start_pending(const Show& show, double beat, const Conditions& conditions) {
    const Cue* cue = show.find(pending_);
    if (cue == nullptr || !cue->usable() || conditions.readiness(pending_) == Readiness::broken) {
        return pending_ = 0;
    }
    const bool is_on_a_deck = pending_ == on_air() || pending_ == off_air();
    if (fade_ && pending_beat_ - beat < hurried_beats) {
        fade_->beats = std::min(fade_->beats, hurried_beats);
    } else if (fader_weight_ < 1 && !is_on_a_deck && pending_beat_ - beat < hurried_beats) {
        begin_fade(hurried_beats, false);
    }
    if (fade_ || beat < pending_beat_ || conditions.readiness(pending_) != Readiness::ready) {
        return 0;
    }
    const bool was_showing = fader_weight_ < 1;
    if (pending_ != on_air()) {
        choose_incoming_deck();
        live_ = 1 - live_;
        decks_[live_] = pending_;
        fader_weight_ = 1 - fader_weight_;
    }
    if (fader_weight_ < 1) {
        begin_fade(show.fade_beats_of(*cue), show.transition_of(*cue).style == Transition::Style::morph);
    }
    launch_beat_ = beat;
    const CueId started = std::exchange(pending_, 0);
    return was_showing ? 0 : started; // A cue that is already visible must not restart.
}

CueId Sequencer::update(const Show& show, const Clock& clock, const Conditions& conditions) {
    const auto is_gone = [&](CueId cue) { return show.find(cue) == nullptr || !show.find(cue)->scene; };
    if (is_gone(off_air())) {
        decks_[1 - live_] = 0;
        fade_.reset();
        fader_weight_ = 1;
    }
    advance_fade(clock.beats_passed);
    // An empty deck takes the next cue, so that the fader never leads to black.
    const CueId standby =
        conditions.standby == 0 && off_air() == 0 ? show.neighbour_of(on_air(), 1) : conditions.standby;
    if (!fade_ && fader_weight_ == 1 && standby != on_air() && !is_gone(standby) &&
        conditions.readiness(standby) == Readiness::ready) {
        decks_[1 - live_] = standby;
    }
    run_autopilot(show, clock.beat, conditions);
    return start_pending(show, clock.beat, conditions);
}

} // namespace fernlight
