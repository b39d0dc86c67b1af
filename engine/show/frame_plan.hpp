#pragma once

#include "show/sequencer.hpp"

#include <optional>
#include <vector>

namespace fernlight {

/// A scene to draw. It is valid until the show controller or its session is next updated.
struct CueFrame {
    CueId cue = morph_cue;
    const PreparedScene* prepared = nullptr;
    std::uint64_t revision = 0;
    double time = 0;
    double weight = 0;
    /// Whether it may be drawn at full size. False if it is about to move, or if another picture is moving.
    bool allows_full_size = true;
};

/// The controls that act on the whole output.
struct MasterControls {
    double level = 1;
    bool blackout = false;
    bool freeze = false;
    bool limits_flashes = true;
};

/// Says what one live frame shows.
struct FramePlan {
    std::vector<CueFrame> on_air; ///< One or two, in the order of `MixPlan::parts`.
    const Transition* transition = &fade_transition();
    std::optional<CueFrame> preview;
    std::vector<CueFrame> waiting; ///< The cues that are on no deck, at their start times.
    std::vector<CueFrame> standby; ///< The cue that is on a deck but not visible, if there is one.
    CueId wanted = 0;              ///< The cue that will be launched as soon as it is ready.
    MasterControls master;
};

} // namespace fernlight
