#include "scene/attractor/attractor_model.hpp"

#include "models/ifs/coloring.hpp"
#include "models/ifs/moments.hpp"
#include "models/ifs/random_system.hpp"
#include "scene/attractor/flame_value.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/system_value.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

Value coordinates(const glm::dvec3& point, int dimension) {
    std::vector<double> numbers{point.x, point.y, point.z};
    numbers.resize(static_cast<std::size_t>(dimension));
    return Value::list_of(numbers);
}

} // namespace

double AttractorModel::spin_rate(const Settings& settings) const {
    const double asked = dimension() == 3 ? settings.real(keys::camera.spin) / 360 : 0;
    if (const Motion own = own_motion(settings); own.duration > 0 && own.repeats && asked != 0) {
        const double whole_turns = std::max(std::round(std::abs(asked) * own.duration), 1.0);
        return std::copysign(whole_turns / own.duration, asked);
    }
    return asked;
}

Camera AttractorModel::camera_at(const Settings& settings, double time) const {
    if (dimension() == 2) {
        return {};
    }
    const double turns = spin_rate(settings) * time + phase_of(settings, Cycle::spin);
    return {glm::radians(settings.real(keys::camera.yaw) + 360 * glm::fract(turns)),
            glm::radians(settings.real(keys::camera.pitch)), settings.real(keys::camera.perspective)};
}

PerCycle AttractorModel::rates(const Settings& settings) const {
    PerCycle all = own_rates(settings);
    all[Cycle::spin] = spin_rate(settings);
    return all;
}

bool AttractorModel::sets_speed(const Parameter& row) const {
    return ChaosModel::sets_speed(row) || &row == &keys::camera.spin || &row == &keys::ifs.revolve ||
           &row == &keys::morph.revolve;
}

bool AttractorModel::uses_table(const ParameterTable& table) const {
    return &table != &keys::look && (&table != &keys::camera || dimension() == 3);
}

bool AttractorModel::shows_parameter(const Parameter& row, const Settings& /*settings*/) const {
    return std::ranges::count(flame_keys(), row.key, &Parameter::key) == 0;
}

Motion AttractorModel::motion(const Settings& settings) const {
    Motion own = own_motion(settings);
    if (const double spin = std::abs(settings.real(keys::camera.spin));
        own.duration == 0 && dimension() == 3 && spin > 0) {
        own.duration = std::min(360 / spin, 1e6);
    }
    return own;
}

View AttractorModel::framing(const Settings& settings, double time, double aspect) const {
    return camera_at(settings, time).framing(extent_at(settings, time), dimension() == 3, aspect);
}

Value::Table AttractorModel::facts(const Settings& settings, double time) const {
    const Figure figure = figure_at(settings, time);
    Value mean = HUGE_VAL;
    Value covariance = HUGE_VAL;
    if (figure.restriction) {
        mean = covariance = Value();
    } else if (const std::optional<Moments> moments = exact_moments(figure.system)) {
        mean = coordinates(moments->mean, dimension());
        Value::List rows;
        for (int axis = 0; axis < dimension(); ++axis) {
            rows.push_back(coordinates(moments->covariance[axis], dimension()));
        }
        covariance = std::move(rows);
    }
    const Box& box = figure.extent.box;
    return {{"dimension", dimension()},
            {"map_count", figure.system.maps.size()},
            {"every_map_contracts", is_contractive(figure.system)},
            {"mean", mean},
            {"covariance", covariance},
            {"bounds", Value::List{coordinates(box.low, dimension()), coordinates(box.high, dimension())}},
            {"maps", rows_of(figure.system)}};
}

void AttractorModel::randomize(Settings& settings, double time, Random& random) const {
    const EditableSystem held = system_near(settings, time);
    replace_system(settings, held.index, with_default_colors(random_system(held.system.dimension, random)));
}

void AttractorModel::mutate(Settings& settings, double time, Random& random) const {
    const EditableSystem held = system_near(settings, time);
    replace_system(settings, held.index, mutated(held.system, random));
}

} // namespace fernlight
