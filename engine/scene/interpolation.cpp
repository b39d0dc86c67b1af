#include "scene/interpolation.hpp"

#include "core/color.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>

namespace fernlight {

void interpolate_settings(Settings& result, const Tables& tables, const Settings& from, const Settings& to,
                          double amount) {
    for (const ParameterTable* table : tables) {
        for (const Parameter& row : table->rows()) {
            const Value& a = from.get(row);
            const Value& b = to.get(row);
            const Range& range = row.range;
            if (a.is_null() || b.is_null()) {
                result.reset(row);
            } else if (a != b && (row.type == Type::real || row.type == Type::reals)) {
                const double position =
                    std::lerp(range.position_of(from.real(row)), range.position_of(to.real(row)), amount);
                result.set(row, std::clamp(range.value_at(position), range.min, range.max));
            } else if (a != b && row.type == Type::color) {
                result.set(row, hex_from_srgb(glm::mix(from.srgb(row), to.srgb(row), amount)));
            } else if (a != b && row.type == Type::point) {
                const glm::dvec2 point =
                    glm::clamp(glm::mix(from.point(row), to.point(row), amount), range.min, range.max);
                result.set(row, Value::list_of({point.x, point.y}));
            } else {
                result.set(row, amount < 0.5 ? a : b);
            }
        }
    }
}

} // namespace fernlight
