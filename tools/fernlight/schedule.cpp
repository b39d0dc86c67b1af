#include "fernlight/schedule.hpp"

#include "core/text.hpp"
#include "fernlight/frame_names.hpp"

#include <cmath>

namespace fernlight::cli {
namespace {

constexpr double default_video_seconds = 4;
constexpr long long max_frame = 1'000'000'000;

void narrow_to_range(Schedule& schedule, std::string_view range) {
    const std::vector<std::string_view> ends = split(range, ':');
    schedule.first = ends.front().empty() ? 0 : parse_integer(ends.front()).value_or(-1);
    schedule.end = ends.back().empty() ? schedule.end : parse_integer(ends.back()).value_or(-1);
    if (ends.size() != 2 || schedule.first < 0 || schedule.end <= schedule.first ||
        schedule.end > max_frame) {
        throw UsageError(
            fmt::format("--frames takes A:B with 0 <= A < B <= {}, but got '{}'", max_frame, excerpt(range)));
    }
}

void narrow_to_part(Schedule& schedule, std::string_view text) {
    constexpr long long max_parts = 1'000'000;
    const std::vector<std::string_view> numbers = split(text, '/');
    const long long part = parse_integer(numbers.front()).value_or(0);
    const long long parts = parse_integer(numbers.back()).value_or(0);
    if (numbers.size() != 2 || part < 1 || parts < part || parts > max_parts) {
        throw UsageError(
            fmt::format("--part takes K/N with 1 <= K <= N <= {}, but got '{}'", max_parts, excerpt(text)));
    }
    const std::int64_t frames = schedule.end - schedule.first;
    schedule.end = schedule.first + frames * part / parts;
    schedule.first += frames * (part - 1) / parts;
}

} // namespace

bool Schedule::skips(std::int64_t frame) const {
    return !resume_pattern.empty() && is_file(path_of_frame(resume_pattern, frame));
}

Schedule schedule_for(const RenderArguments& arguments, double start, const Motion& motion) {
    if (arguments.resume && !is_numbered(arguments.output)) {
        throw UsageError("--resume needs an output name like frame%05d.png");
    }
    Schedule schedule{.start = start,
                      .interval = 1 / arguments.fps,
                      .is_still = !is_animation(arguments.output),
                      .resume_pattern = arguments.resume ? arguments.output : ""};
    if (schedule.is_still) {
        if (arguments.seconds || !arguments.frames.empty() || !arguments.part.empty()) {
            throw UsageError("--seconds, --frames and --part need a video, or an output name like "
                             "frame%05d.png; for a single picture, use --time");
        }
        return schedule;
    }
    const double seconds =
        arguments.seconds.value_or(motion.duration > 0 ? motion.duration : default_video_seconds);
    // Round up, so that neither the music nor the last keyframe is cut off.
    const double needed = arguments.audio.empty() ? motion.end - start : seconds;
    const double frames =
        std::max(seconds * arguments.fps, arguments.seconds ? 0 : std::ceil(needed * arguments.fps - 1e-3));
    schedule.end = std::max<std::int64_t>(std::llround(frames), 1);
    if (!arguments.seconds && motion.duration > 0 && motion.repeats) {
        // A whole number of frames must span the loop exactly, or the video would stutter when it repeats.
        schedule.interval = motion.duration / static_cast<double>(schedule.end);
    }
    if (!arguments.frames.empty()) {
        narrow_to_range(schedule, arguments.frames);
    }
    if (!arguments.part.empty()) {
        narrow_to_part(schedule, arguments.part);
    }
    return schedule;
}

} // namespace fernlight::cli
