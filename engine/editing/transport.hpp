#pragma once

#include "scene/layer_kind.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {

/// The scene time of live playback, which can be paused and moved.
struct Transport {
    double time = 0;
    bool playing = true;
    double lead = 0; ///< Seconds by which changes of speed have put the motion ahead of `time`.

    void advance(double seconds) { time += playing ? seconds : 0; }

    /// The position in seconds within one cycle of `motion`.
    double position(const Motion& motion) const {
        if (motion.duration <= 0) {
            return 0;
        }
        const double place = time + lead;
        return motion.repeats || motion.is_endless
                   ? place - motion.duration * std::floor(place / motion.duration)
                   : std::clamp(place, 0.0, motion.duration);
    }

    /// Moves within the current cycle of `motion`. An endless motion is divided into pages of its duration.
    void go_to(const Motion& motion, double place) {
        time = place + (motion.is_endless ? motion.duration * std::floor(time / motion.duration + 1e-9) : 0);
    }

    /// Plays or pauses. A motion that has reached its end starts again.
    void toggle(const Motion& motion) {
        const bool ended = !motion.repeats && !motion.is_endless && time + lead >= motion.duration;
        time = ended ? 0 : time;
        playing = ended || !playing;
    }

    /// Goes to the next or previous landmark. A motion with discrete frames moves by one frame instead, and
    /// pauses.
    void skip(const Motion& motion, bool forward) {
        if (motion.frame_seconds > 0) {
            const double frames = time / motion.frame_seconds;
            time = motion.frame_seconds *
                   (forward ? std::floor(frames + 1e-6) + 1 : std::max(std::ceil(frames - 1e-6) - 1, 0.0));
            playing = false;
            return;
        }
        const double slack = 1e-6 * motion.duration;
        double here = position(motion);
        if (forward) {
            const auto next = std::ranges::upper_bound(motion.landmarks, here + slack);
            time = next != motion.landmarks.end() ? *next : time;
            return;
        }
        here = motion.repeats && here <= slack ? motion.duration : here;
        const auto after = std::ranges::lower_bound(motion.landmarks, here - slack);
        time = after != motion.landmarks.begin() ? *std::prev(after) : 0;
    }
};

} // namespace fernlight
