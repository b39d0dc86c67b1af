#pragma once

#include "core/value.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace fernlight {

/// Frame times and the rate of points: averaged for the eye, and in full for a file.
class FrameStats {
public:
    /// Only with `keep_all` does its memory grow with the number of frames.
    explicit FrameStats(bool keep_all) : keep_all_(keep_all) {}

    /// `total_points` counts from the start. A `finished` picture takes no more work.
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
