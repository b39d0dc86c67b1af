#pragma once

namespace fernlight {

/// The time since something that has not happened.
inline constexpr double never = 1e9;

/// What is heard at one instant. The levels run from 0 to about 1, each against its own recent peak.
struct Sound {
    double level = 0;
    double bass = 0;
    double mid = 0;
    double treble = 0;
    double since_onset = never; ///< Seconds.
};

} // namespace fernlight
