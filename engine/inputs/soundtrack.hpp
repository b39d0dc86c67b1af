#pragma once

#include "core/sound.hpp"
#include "platform/files.hpp"

#include <optional>
#include <vector>

namespace fernlight::inputs {

inline constexpr double max_soundtrack_seconds = 3 * 3600;

/// A whole piece of music, listened to in advance. Times are in seconds from its start.
class Soundtrack {
public:
    explicit Soundtrack(const Path& path);

    double seconds() const { return seconds_; }
    Sound sound_at(double time) const;

    /// Its usual one; absent if no steady beat was found.
    std::optional<double> tempo() const;
    /// These two need a tempo. They count from the first beat, and go on evenly where no beat was heard.
    double beat_at(double time) const;
    double time_at(double beat) const;

private:
    void count_beats(const std::vector<double>& heard);

    double seconds_ = 0;
    std::vector<Sound> sounds_; ///< One for each hop.
    std::vector<double> onsets_;
    double period_ = 0;
    std::vector<double> beat_times_;
    std::vector<double> beat_numbers_;
};

} // namespace fernlight::inputs
