#pragma once

namespace fernlight {

/// Stands for the time since an event that has never happened.
inline constexpr double never = 1e9;

/// The sound at one instant. Each level is from 0 to about 1, relative to its own recent peak.
struct Sound {
    double level = 0;
    double bass = 0;
    double mid = 0;
    double treble = 0;
    double since_onset = never; ///< Seconds.
};

} // namespace fernlight
