#pragma once

#include "scene/show/cue_morph.hpp"
#include "scene/show/show.hpp"

#include <array>
#include <functional>

namespace fernlight {

enum class Readiness : std::uint8_t { ready, soon, broken };

/// Two decks and a crossfader. A launched cue goes on the deck that is off air, and the fader moves over to
/// it; no cue is ever taken off a deck that shows.
class Player {
public:
    struct Transition {
        double progress = 0;
        double beats = 0;
        bool may_morph = false;
        std::uint64_t number = 0;
    };

    struct Situation {
        double beat = 0;
        double beats_passed = 0; ///< Since the last update.
        bool holds_autopilot = false;
        CueId standby = 0; ///< What the deck that is off air should hold; 0 for whatever it has.
        std::function<Readiness(CueId)> readiness;
    };

    explicit Player(CueId first, double beat = 0) : decks_{first, 0}, since_(beat) {}

    /// It starts when its `launch` says, and it is ready. The last request wins.
    void launch(const Show& show, CueId cue, double beat);
    /// By hand, which ends a transition.
    void set_fader(double position, double beat);

    /// Returns the cue that has just been launched, if any.
    CueId update(const Show& show, const Situation& situation);

    /// The cue that has most of the picture, or that is coming in.
    CueId on_air() const { return decks_[live_]; }
    /// 0 if that deck is empty.
    CueId off_air() const { return decks_[1 - live_]; }
    const std::array<CueId, 2>& decks() const { return decks_; }
    CueId pending() const { return pending_; }
    const std::optional<Transition>& transition() const { return transition_; }
    double fader() const { return live_ == 1 ? weight() : 1 - weight(); }
    /// The share of the picture that the cue on air has, in a plain fade.
    double weight() const { return transition_ ? mix_at(transition_->progress, false).to : weight_; }
    /// The beat at which the autopilot will launch.
    double due(const Show& show) const;

private:
    void begin_transition(double beats, bool may_morph);
    void fly(const Show& show, const Situation& situation);
    CueId start_pending(const Show& show, const Situation& situation);

    std::array<CueId, 2> decks_;
    std::size_t live_ = 0;
    double weight_ = 1;
    std::optional<Transition> transition_;
    std::uint64_t transitions_ = 0;
    CueId pending_ = 0;
    double pending_beat_ = 0;
    double since_; ///< The beat from which the autopilot counts.
    std::uint64_t turn_ = 0;
};

} // namespace fernlight
