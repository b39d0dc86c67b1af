#include "scene/lines/line_model.hpp"

#include "core/error.hpp"
#include "models/geometry/keyframes.hpp"
#include "models/lines/measure.hpp"
#include "scene/keyframes_value.hpp"
#include "scene/lines/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

Value whole_if_exact(double count) {
    return count < 0x1p53 && count == std::floor(count) ? Value(static_cast<std::int64_t>(count))
                                                        : Value(count);
}

double radius_around(Point root, const Box& box) {
    return glm::length(glm::abs(Point(box.center()) - root) + Point(box.half()));
}

} // namespace

std::array<const Parameter*, 5> LineModel::keyframed_keys() {
    return {&keys::growth.depth, &keys::growth.bend, &keys::chance.bias, &keys::growth.reveal,
            &keys::growth.zoom};
}

double LineModel::loop_seconds(const Settings& settings) const {
    return settings.real(keys::growth.seconds) * static_cast<double>(traits().legs);
}

double LineModel::loops_at(const Settings& settings, double time) const {
    return time / loop_seconds(settings) + phase_of(settings, Cycle::loop);
}

PerCycle LineModel::rates(const Settings& settings) const {
    const double seconds = loop_seconds(settings);
    const glm::dvec3 waves = lines::Wind::cycles_per_loop(seconds) / seconds;
    PerCycle all;
    all[Cycle::loop] = 1 / seconds;
    all[Cycle::gust] = waves.x;
    all[Cycle::sway] = waves.y;
    all[Cycle::flutter] = waves.z;
    return all;
}

bool LineModel::starts_motion(const Parameter& row) const { return &row == &keys::growth.wind; }

LinePose LineModel::pose_at(const Settings& settings, double time) const {
    return pose_in_loop(settings, glm::fract(loops_at(settings, time)));
}

LinePose LineModel::pose_in_loop(const Settings& settings, double loops) const {
    const auto now = [&](const Parameter& key) {
        return interpolate_keyframes(keyframes_of(settings, key), loops);
    };
    return {settings.has(keys::growth.depth) ? std::optional(now(keys::growth.depth)) : std::nullopt,
            now(keys::growth.bend), now(keys::chance.bias), settings.real(keys::growth.direction),
            traits().landmarks > 1 ? loops : 0};
}

double LineModel::depth_at(const Settings& settings, double time) const {
    const LinePose pose = pose_at(settings, time);
    return pose.depth.value_or(default_depth(pose.loops));
}

LineModel::SharedDerivation LineModel::derived(const LinePose& pose) const {
    return derivations_.get(pose, [&] { return std::make_shared<const lines::Derivation>(derive(pose)); });
}

LineModel::SharedDerivation LineModel::derived_or_empty(const LinePose& pose) const {
    try {
        return derived(pose);
    } catch (const Error&) {
        return std::make_shared<const lines::Derivation>();
    }
}

double LineModel::segments_at(const Settings& settings, double time) const {
    return derived_or_empty(pose_at(settings, time))->whole().segments;
}

Motion LineModel::motion(const Settings& settings) const {
    std::size_t landmarks = traits().landmarks;
    for (const Parameter* key : keyframed_keys()) {
        landmarks = traits().legs > 1 ? landmarks : std::max(landmarks, keyframes_of(settings, *key).size());
    }
    if (landmarks == 1 && settings.real(keys::growth.wind) == 0) {
        return {};
    }
    return loop_through(loop_seconds(settings), landmarks);
}

bool LineModel::is_closed() const {
    return closed_.get(true, [&] {
        constexpr double enough_segments = 2000;
        constexpr double max_segments = 200'000;
        bool closed = true;
        for (std::size_t leg = 0; leg < traits().legs; ++leg) {
            LinePose pose{0, 1, 0, 0, static_cast<double>(leg) / static_cast<double>(traits().legs)};
            lines::Derivation shallow = derive(pose);
            for (int depth = 1;
                 depth <= default_depth(pose.loops) && shallow.whole().segments < enough_segments; ++depth) {
                pose.depth = depth;
                shallow = derive(pose);
            }
            closed = closed && shallow.whole().segments < max_segments && lines::encloses(shallow, seed_);
        }
        return closed;
    });
}

lines::Drawing LineModel::drawing_at(const Settings& settings, double time, const View& view,
                                     Size size) const {
    using lines::Measure;
    const std::optional<lines::PenRange> pens = traits().pens;
    const Measure by_default = pens ? Measure::pen : Measure::position;
    const lines::Style style{settings.real(keys::line.width),
                             settings.real(keys::line.taper),
                             settings.choice<Measure>(keys::line.width_by),
                             settings.text(keys::line.color_by) == "automatic"
                                 ? by_default
                                 : settings.choice<Measure>(keys::line.color_by),
                             pens.value_or(lines::PenRange()),
                             settings.real(keys::line.detail),
                             settings.real(keys::line.fill) > 0 && is_closed()};
    lines::Drawing drawing{
        derived(pose_at(settings, time)),
        seed_,
        interpolate_keyframes(keyframes_of(settings, keys::growth.reveal), loops_at(settings, time)),
        {},
        style,
        view,
        size};
    if (const double wind = settings.real(keys::growth.wind); wind > 0) {
        const Point root = drawing.derivation->whole().anchor.sum();
        const double seconds = loop_seconds(settings);
        const glm::dvec3 phases(phase_of(settings, Cycle::gust), phase_of(settings, Cycle::sway),
                                phase_of(settings, Cycle::flutter));
        drawing.wind = {root, radius_around(root, frame_at(settings, time)), wind,
                        time / seconds * lines::Wind::cycles_per_loop(seconds) + phases};
    }
    return drawing;
}

lines::Coloring LineModel::coloring_at(const Settings& settings, double time) const {
    return {palette_at(pose_at(settings, time).loops),
            settings.real(keys::line.color_shift),
            settings.real(keys::line.color_range),
            settings.real(keys::line.brightness),
            settings.real(keys::line.fill),
            settings.real(keys::line.fill_color)};
}

std::vector<float> LineModel::listed_segments(const Settings& settings, double time) const {
    require_fit(pose_at(settings, time), 0, fmt::format("and a list holds {:.0f}", max_listed_segments),
                [&](const LinePose& pose) {
                    const double segments = derived(pose)->whole().segments;
                    return segments > max_listed_segments ? std::optional(segments) : std::nullopt;
                });
    const lines::Drawing drawing = drawing_at(settings, time, {}, {});
    std::vector<float> numbers;
    numbers.reserve(4 * static_cast<std::size_t>(drawing.derivation->whole().segments));
    trace_all(lines::Tracer(*drawing.derivation, seed_, {.reveal = drawing.reveal, .wind = drawing.wind}),
              [&](const lines::Stroke& stroke) {
                  const glm::vec4 ends(stroke.segment.from, stroke.segment.to);
                  numbers.insert(numbers.end(), {ends.x, ends.y, ends.z, ends.w});
              });
    return numbers;
}

Value::Table LineModel::facts(const Settings& settings, double time) const {
    const LinePose pose = pose_at(settings, time);
    const SharedDerivation derivation = derived(pose);
    const lines::Shape& whole = derivation->whole();
    Value segments = whole_if_exact(whole.segments);
    if (derivation->has_choices() && whole.segments > max_listed_segments) {
        segments = {};
    } else if (derivation->has_choices()) {
        std::size_t count = 0;
        trace_all(lines::Tracer(*derivation, seed_), [&](const lines::Stroke& /*stroke*/) { ++count; });
        segments = count;
    }
    const Box box = whole.segments > 0 ? lines::bounds_of(*derivation, seed_) : Box{{0, 0, 0}, {0, 0, 0}};
    const std::optional<double> power = dimension(pose);
    return {{"depth", whole_if_exact(depth_at(settings, time))},
            {"segments", segments},
            {"bounds",
             Value::List{Value::list_of({box.low.x, box.low.y}), Value::list_of({box.high.x, box.high.y})}},
            {"similarity_dimension", power ? Value(*power) : Value()}};
}

} // namespace fernlight
