// The part of `LineModel` that measures a figure: to check that it can be drawn, and to frame it.

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/geometry/keyframes.hpp"
#include "models/lines/measure.hpp"
#include "scene/keyframes_value.hpp"
#include "scene/lines/keys.hpp"
#include "scene/lines/line_model.hpp"

#include <algorithm>

namespace fernlight {
namespace {

std::string rough_count(double count) {
    if (!std::isfinite(count)) {
        return "more than 1e+308";
    }
    return "about " + (count < 1e15 ? short_count(count) : fmt::format("{:.2g}", count));
}

void include_figure(Box& box, const lines::Derivation& derivation, std::uint64_t seed) {
    if (derivation.root != lines::no_shape) {
        const Box bounds = lines::bounds_of(derivation, seed);
        box.include(bounds.low);
        box.include(bounds.high);
    }
}

bool is_visible(const Box& box) { return box.low.x <= box.high.x && box.radius() > 1e-28; }

} // namespace

/// Samples the loop. Every pose has the loop's greatest depth, and no pose is repeated.
std::vector<LinePose> LineModel::poses_of_loop(const Settings& settings) const {
    constexpr std::size_t min_samples = 8;
    const std::size_t landmarks = std::max<std::size_t>(motion(settings).landmarks.size(), 2) - 1;
    const std::size_t samples = landmarks * ((min_samples + landmarks - 1) / landmarks);
    const std::vector<double> depths = keyframes_of(settings, keys::growth.depth);
    std::vector<LinePose> poses;
    for (std::size_t i = 0; i < samples; ++i) {
        const double time = loop_seconds(settings) * static_cast<double>(i) / static_cast<double>(samples);
        LinePose pose = pose_in_loop(settings, time / loop_seconds(settings));
        pose.depth = depths.empty() ? std::nullopt : std::optional(std::ranges::max(depths));
        if (std::ranges::find(poses, pose) == poses.end()) {
            poses.push_back(pose);
        }
    }
    return poses;
}

void LineModel::require_fit(LinePose pose, int line, std::string_view limit,
                            const std::function<std::optional<double>(const LinePose&)>& excess) const {
    const double depth = pose.depth.value_or(default_depth(pose.loops));
    const std::optional<double> segments = excess(pose);
    if (!segments) {
        return;
    }
    int fits = 0;
    for (auto fails = static_cast<int>(std::ceil(depth)); fails - fits > 1;) {
        const int middle = (fits + fails) / 2;
        pose.depth = middle;
        (excess(pose) ? fails : fits) = middle;
    }
    fail_at({"", line}, "at depth {:g} the figure has {} segments, {}; depth {} would fit", depth,
            rough_count(*segments), limit, fits);
}

Box LineModel::loop_bounds(const Settings& settings) const {
    const std::vector<LinePose> poses = poses_of_loop(settings);
    const double detail = settings.real(keys::line.detail);
    const auto excess = [&](const LinePose& pose) -> std::optional<double> {
        if (const std::optional<double> segments = excess_segments(pose)) {
            return segments;
        }
        const SharedDerivation derivation = derived(pose);
        const lines::Shape& whole = derivation->whole();
        const bool fits =
            whole.segments == 0 ||
            (whole.length < 1e300 && whole.segments < 1e300 && whole.radius < 1e28 &&
             (whole.segments <= max_strokes ||
              lines::predicted_strokes(*derivation, detail * whole.size / 1080) <= max_strokes));
        return fits ? std::nullopt : std::optional(whole.segments);
    };
    return loop_bounds_.get({poses, detail}, [&] {
        const int line = settings.get(keys::growth.depth).line();
        Box frame;
        for (const LinePose& pose : poses) {
            check_pose(pose);
            require_fit(pose, line, "which is too many to draw, or too large", excess);
            include_figure(frame, *derived(pose), seed_);
        }
        if (!is_visible(frame)) {
            fail_at({"", line},
                    "at depth {:g} the figure is empty: no segment is left that is long enough to draw{}",
                    poses.front().depth.value_or(default_depth(0)),
                    traits().grows_with_depth ? "; the turtle draws with F and D" : "");
        }
        return frame;
    });
}

void LineModel::check(const Settings& settings) const {
    for (const Parameter* key : keyframed_keys()) {
        keyframes_of(settings, *key);
    }
    loop_bounds(settings);
}

bool LineModel::checks_quickly(const Settings& before, const Settings& after) const {
    return poses_of_loop(before) == poses_of_loop(after) &&
           before.get(keys::line.detail) == after.get(keys::line.detail);
}

Box LineModel::frame_at(const Settings& settings, double time) const {
    const bool follows = traits().legs > 1 ||
                         (traits().grows_with_depth && keyframes_of(settings, keys::growth.depth).size() > 1);
    if (!follows) {
        return loop_bounds(settings);
    }
    const LinePose pose = pose_at(settings, time);
    return frames_.get(pose, [&] {
        Box frame;
        include_figure(frame, *derived_or_empty(pose), seed_);
        return is_visible(frame) ? frame : Box{{0, 0, 0}, {1, 1, 0}};
    });
}

View LineModel::framing(const Settings& settings, double time, double aspect) const {
    const Box frame = frame_at(settings, time);
    const double sway = 0.12 * settings.real(keys::growth.wind);
    const Point half = Point(frame.half()) + sway * Point(2 * frame.half().y, frame.half().x / 2);
    const double margin = 1.1 + settings.real(keys::line.width) / 500;
    View view{Point(frame.center()), 2 * margin * std::max(half.y, half.x / aspect)};
    const double closeness = std::pow(
        0.1, interpolate_keyframes(keyframes_of(settings, keys::growth.zoom), loops_at(settings, time)));
    if (closeness < 1) {
        const SharedDerivation derivation = derived_or_empty(pose_at(settings, time));
        const Point focus = derivation->root == lines::no_shape
                                ? view.center
                                : lines::point_along(*derivation, seed_, settings.real(keys::growth.focus));
        view = {focus + (view.center - focus) * closeness * closeness, view.height * closeness};
    }
    return view;
}

} // namespace fernlight
