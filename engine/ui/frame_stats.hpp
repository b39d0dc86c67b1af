#pragma once

#include "core/value.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace fernlight {

/// Frame times and points per second: averaged for display, and in full for a file.
class FrameStats {
public:
    /// With `keep_all`, every frame's time is stored, so memory grows with the number of frames.
    explicit FrameStats(bool keep_all) : keep_all_(keep_all) {}

    /// `total_points` counts from the start. `finished` means that the picture needs no more samples.
    void note_frame(double seconds, std::uint64_t total_points, bool finished);

    /// Changes twice a second, so that it can be read.
    const std::string& summary() const { return summary_; }

    Value::Table report() const;

private:
    struct Totals {
        double seconds = 0;
        int frames = 0;
        std::uint64_t points = 0;
    };

    bool keep_all_;
    std::vector<double> frame_ms_;
    Totals total_;
    Totals summarised_; ///< `total_` when the summary was last made.
    std::string summary_;
};

} // namespace fernlight
