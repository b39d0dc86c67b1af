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
    std::string resumed; ///< The numbered name of frames that are not drawn again.

    double time_of(std::int64_t frame) const { return start + static_cast<double>(frame) * interval; }
    double progress_at(std::int64_t frame, double fraction_of_frame = 0) const {
        return (static_cast<double>(frame - first) + fraction_of_frame) / static_cast<double>(end - first);
    }
    bool skips(std::int64_t frame) const;
};

/// For a film that begins at the time `start`. A part may be left with no frames.
Schedule schedule_for(const RenderArguments& arguments, double start, const Motion& motion);

} // namespace fernlight::cli
