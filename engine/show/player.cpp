#include "show/player.hpp"

#include "scene/show/keys.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight {
namespace {

/// A transition that is in the way of the next is finished within this.
constexpr double hurried_beats = 0.5;
/// A launch that comes this little after its beat is taken to have meant that beat.
constexpr double grace_beats = 0.1;

} // namespace

void Player::launch(const Show& show, CueId cue, double beat) {
    const Cue* found = show.find(cue);
    if (found == nullptr || !found->usable()) {
        return;
    }
    const std::string& when = show.settings_for(*found, keys::cue.launch).text(keys::cue.launch);
    const double grid = when == "bar" ? show.bar_beats() : 1;
    pending_ = cue;
    pending_beat_ = when == "now" ? beat : grid * std::ceil((beat - grace_beats) / grid);
}

void Player::set_fader(double position, double beat) {
    if (off_air() == 0) {
        return;
    }
    transition_.reset();
    if (const std::size_t nearer = position > 0.5 ? 1 : 0; std::exchange(live_, nearer) != nearer) {
        since_ = beat;
    }
    weight_ = std::max(position, 1 - position);
}

void Player::begin_transition(double beats, bool may_morph) {
    // It goes on from the weight that there is, by the inverse of its easing.
    transition_ = {0.5 - std::sin(std::asin(1 - 2 * weight_) / 3), beats, may_morph && weight_ == 0,
                   ++transitions_};
    weight_ = 1;
    if (beats <= 0) {
        transition_.reset();
    }
}

double Player::due(const Show& show) const {
    const double beats = show.beats_of(*show.find(on_air()));
    const double grid = std::fmod(beats, show.bar_beats()) == 0 ? show.bar_beats() : 0.25;
    return grid * std::round((since_ + beats) / grid);
}

void Player::fly(const Show& show, const Situation& situation) {
    if (show.settings.text(keys::show.autopilot) == "off" || situation.holds_autopilot ||
        (weight_ < 1 && !transition_)) {
        // When it is let go, it leaves a little time, and then keeps to the bar.
        since_ = std::max(since_, situation.beat + show.bar_beats() - show.beats_of(*show.find(on_air())));
        return;
    }
    if (pending_ != 0 || situation.beat < due(show)) {
        return;
    }
    CueId next = show.follower_of(on_air(), ++turn_);
    for (std::size_t tries = 0; tries < show.cues.size() && situation.readiness(next) == Readiness::broken;
         ++tries) {
        next = show.neighbour_of(next, 1);
    }
    if (next == on_air()) {
        since_ = situation.beat;
    } else {
        pending_beat_ = due(show);
        pending_ = next;
    }
}

CueId Player::start_pending(const Show& show, const Situation& situation) {
    const Cue* cue = show.find(pending_);
    if (cue == nullptr || !cue->usable() || situation.readiness(pending_) == Readiness::broken) {
        return pending_ = 0;
    }
    const bool is_on_a_deck = pending_ == on_air() || pending_ == off_air();
    if (transition_ && pending_beat_ - situation.beat < hurried_beats) {
        transition_->beats = std::min(transition_->beats, hurried_beats);
    } else if (weight_ < 1 && !is_on_a_deck && pending_beat_ - situation.beat < hurried_beats) {
        begin_transition(hurried_beats, false);
    }
    if (transition_ || situation.beat < pending_beat_ || situation.readiness(pending_) != Readiness::ready) {
        return 0;
    }
    const bool was_showing = weight_ < 1;
    if (pending_ != on_air()) {
        live_ = 1 - live_;
        decks_[live_] = pending_;
        weight_ = 1 - weight_;
    }
    if (weight_ < 1) {
        begin_transition(show.fade_beats_of(*cue),
                         show.settings_for(*cue, keys::cue.transition).text(keys::cue.transition) == "morph");
    }
    since_ = situation.beat;
    const CueId started = std::exchange(pending_, 0);
    return was_showing ? 0 : started; // What already shows must not start again.
}

CueId Player::update(const Show& show, const Situation& situation) {
    const auto is_gone = [&](CueId cue) { return show.find(cue) == nullptr || !show.find(cue)->scene; };
    if (is_gone(off_air())) {
        decks_[1 - live_] = 0;
        transition_.reset();
        weight_ = 1;
    }
    if (transition_) {
        transition_->progress += situation.beats_passed / transition_->beats;
        transition_ = transition_->progress < 1 ? transition_ : std::nullopt;
    }
    // An empty deck takes the next cue, so that the fader never leads to black.
    const CueId standby =
        situation.standby == 0 && off_air() == 0 ? show.neighbour_of(on_air(), 1) : situation.standby;
    if (!transition_ && weight_ == 1 && standby != on_air() && !is_gone(standby) &&
        situation.readiness(standby) == Readiness::ready) {
        decks_[1 - live_] = standby;
    }
    fly(show, situation);
    return start_pending(show, situation);
}

} // namespace fernlight
