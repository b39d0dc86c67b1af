#pragma once

#include "fernlight/subcommands.hpp"

namespace fernlight::cli {

/// The frames that one run of `render` draws. Frame `n` shows the time `start + n * interval`.
struct Schedule {
    double start = 0;
    double interval = 0;
    std::int64_t first = 0;
    std::int64_t end = 1;
    bool is_still = true;
    std::string resume_pattern; ///< The output name with `--resume`; otherwise empty.

    double time_of(std::int64_t frame) const { return start + static_cast<double>(frame) * interval; }
    double progress_at(std::int64_t frame, double fraction_of_frame = 0) const {
        return (static_cast<double>(frame - first) + fraction_of_frame) / static_cast<double>(end - first);
    }
    /// Whether `--resume` finds the frame's file, so that the frame is not rendered again.
    bool skips(std::int64_t frame) const;
};

/// `start` is the time of frame 0. With `--part`, the schedule may have no frames.
Schedule schedule_for(const RenderArguments& arguments, double start, const Motion& motion);

} // namespace fernlight::cli
