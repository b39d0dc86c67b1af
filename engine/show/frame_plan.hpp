#pragma once

#include "scene/show/show.hpp"

namespace fernlight {

/// A scene to draw. It is valid until the desk or its session is next updated.
struct CueFrame {
    CueId cue = 0; ///< 0 for the bridge of a morph.
    const PreparedScene* prepared = nullptr;
    std::uint64_t revision = 0;
    double time = 0;
    double weight = 0;
    bool may_rest = true; ///< False if it is about to move on, or something else moves beside it.
};

/// What one frame is to show.
struct FramePlan {
    std::vector<CueFrame> on_air; ///< One or two.
    std::optional<CueFrame> preview;
    std::vector<CueFrame> waiting; ///< The cues that are on no deck, at their starts.
    std::vector<CueFrame> standby; ///< The one that is on a deck, but does not show.
    CueId wanted = 0;              ///< One that is to be launched as soon as it is ready.
    double master = 1;
    bool blackout = false;
    bool freeze = false;
    bool limits_flashes = true;
};

} // namespace fernlight
