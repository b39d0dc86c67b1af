#include "ui/frame_stats.hpp"

#include "core/text.hpp"

#include <fmt/core.h>

namespace fernlight {

void FrameStats::note_frame(double seconds, std::uint64_t total_points, bool finished) {
    total_ = {total_.seconds + seconds, total_.frames + 1, total_points};
    if (keep_all_) {
        frame_ms_.push_back(1000 * seconds);
    }
    if (const double recent = total_.seconds - summarised_.seconds; recent >= 0.5) {
        const auto points = static_cast<double>(total_.points - summarised_.points);
        summary_ = fmt::format("{:.1f} ms", 1000 * recent / (total_.frames - summarised_.frames));
        summary_ += points > 0 ? fmt::format("  ·  {} points/s", short_count(points / recent)) : "";
        summary_ = finished ? "Fully refined" : summary_;
        summarised_ = total_;
    }
}

Value::Table FrameStats::report() const {
    return {
        {"frames", total_.frames},
        {"seconds", total_.seconds},
        {"points", total_.points},
        {"points_per_second", total_.seconds > 0 ? static_cast<double>(total_.points) / total_.seconds : 0},
        {"frame_ms", Value::list_of(frame_ms_)}};
}

} // namespace fernlight
