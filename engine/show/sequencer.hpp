#pragma once

#include "scene/show/show.hpp"

#include <array>
#include <functional>
#include <optional>

namespace fernlight {

enum class Readiness : std::uint8_t { ready, soon, broken };

/// Stands for the `CueMorph` between two cues, wherever a cue is expected.
inline constexpr CueId morph_cue = 0;

/// Says which pictures make up one frame, and how they are mixed.
struct MixPlan {
    struct Part {
        CueId cue = morph_cue;
        double weight = 0;
    };

    /// One or two, whose weights add up to 1. The outgoing cue comes first, and a morph last.
    std::vector<Part> parts;
    /// That of the incoming cue, whether a launch or the crossfader brings it in.
    const Transition* transition = &fade_transition();

    /// Returns 0 for a cue that is not shown.
    double weight_of(CueId cue) const;
};

/// Decides which cues are on air: it runs launches, transitions and the autopilot, for live shows and for
/// files. It has two decks and a crossfader. A launched cue goes on the deck that is off air, and the fader
/// moves over to it. A cue is never taken off a deck that is visible.
///
/// It is a plain value that reads no time by itself. Each `update` gives it a clock.
class Sequencer {
public:
    enum class Mode : std::uint8_t {
        /// Launches come a little after their beats, so the autopilot rounds to the bar or the quarter beat.
        live,
        /// Each cue stays for exactly its bars, and the autopilot runs even if the show has it off.
        offline,
    };

    struct Clock {
        double beat = 0;
        double beats_passed = 0; ///< How far a transition moves on in this update.
    };

    /// The state of the performer and of the renderer. The defaults suit offline rendering.
    struct Conditions {
        bool holds_autopilot = false;
        CueId standby = 0; ///< The cue to put on the deck that is off air; 0 to leave the deck as it is.
        std::function<Readiness(CueId)> readiness = [](CueId) { return Readiness::ready; };
    };

    /// A transition that is under way.
    struct Fade {
        double progress = 0; ///< From 0 to 1, before easing.
        double beats = 0;
        bool may_morph = false;
        std::uint64_t number = 0; ///< Differs from that of every earlier fade.
    };

    explicit Sequencer(CueId first, double beat = 0, Mode mode = Mode::live)
        : mode_(mode), decks_{first, 0}, launch_beat_(beat) {}

    /// The cue starts when its key `launch` says so and it is ready. The last request wins.
    void launch(const Show& show, CueId cue, double beat);
    /// Moves the crossfader by hand, which ends any fade.
    void set_fader(double position, double beat);

    /// Returns the cue that has just been launched, or 0.
    CueId update(const Show& show, const Clock& clock, const Conditions& conditions);
    /// Moves a fade on, and launches nothing.
    void advance_fade(double beats);

    /// `has_morph` says whether the caller shows a `CueMorph` for this fade.
    MixPlan mix_plan(const Show& show, bool has_morph) const;

    /// The cue that has most of the picture, or that is fading in.
    CueId on_air() const { return decks_[live_]; }
    /// Returns 0 if that deck is empty.
    CueId off_air() const { return decks_[1 - live_]; }
    const std::array<CueId, 2>& decks() const { return decks_; }
    CueId pending() const { return pending_; }
    const std::optional<Fade>& fade() const { return fade_; }
    /// The weight of the cue on air in a plain crossfade.
    double weight() const;
    /// The crossfader's position, from 0 for deck A to 1 for deck B.
    double fader() const { return live_ == 1 ? weight() : 1 - weight(); }

    /// The beat from which the autopilot counts, and the beat of its next launch.
    double launch_beat() const { return launch_beat_; }
    double due(const Show& show) const;
    std::uint64_t autopilot_launches() const { return autopilot_launches_; }

private:
    /// Call it before the mix changes. If only one deck is visible, the other is the one that comes in.
    void choose_incoming_deck();
    void begin_fade(double beats, bool may_morph);
    void run_autopilot(const Show& show, double beat, const Conditions& conditions);
    CueId start_pending(const Show& show, double beat, const Conditions& conditions);

    Mode mode_;
    std::array<CueId, 2> decks_;
    std::size_t live_ = 0;
    std::size_t incoming_ = 0; ///< Stays the same until one deck is alone again.
    double fader_weight_ = 1;  ///< The weight of the cue on air while there is no fade.
    std::optional<Fade> fade_;
    std::uint64_t fades_ = 0;
    CueId pending_ = 0;
    double pending_beat_ = 0;
    double launch_beat_;
    std::uint64_t autopilot_launches_ = 0;
};

} // namespace fernlight
