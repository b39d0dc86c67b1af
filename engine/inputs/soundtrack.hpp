#pragma once

#include "core/sound.hpp"
#include "platform/files.hpp"

#include <optional>
#include <vector>

namespace fernlight::inputs {

inline constexpr double max_soundtrack_seconds = 3 * 3600;

/// A whole piece of music, analysed in advance. Times are in seconds from its start.
class Soundtrack {
public:
    explicit Soundtrack(const Path& path);

    double seconds() const { return seconds_; }
    Sound sound_at(double time) const;

    /// The typical tempo, in beats a minute; absent if no steady beat was found.
    std::optional<double> tempo() const;
    /// Convert between time and beats, counted from the first beat. Both need a tempo. Where no beat was
    /// detected, the beats continue evenly.
    double beat_at(double time) const;
    double time_at(double beat) const;

private:
    void count_beats(const std::vector<double>& detected);

    double seconds_ = 0;
    std::vector<Sound> sounds_; ///< One for each hop.
    std::vector<double> onsets_;
    double period_ = 0;
    std::vector<double> beat_times_;
    std::vector<double> beat_numbers_;
};

} // namespace fernlight::inputs
