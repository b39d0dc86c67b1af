#include "scene/keyframes_value.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/geometry/keyframes.hpp"

#include <algorithm>

namespace fernlight {

std::vector<double> keyframes_from(const Value& value, std::string_view what, double bound) {
    if (const Value* item = first_item_outside(value, -bound, bound)) {
        fail_at({"", item->line()}, "'{}' must hold numbers within ±{}, but holds {}", excerpt(what), bound,
                item->brief());
    }
    std::vector<double> values = value.number() ? std::vector{value.number().value_or(0)}
                                                : value.numbers().value_or(std::vector<double>());
    if (values.empty() || values.size() > max_keyframes) {
        fail_at({"", value.line()}, "'{}' must be a number, or a list of 1 to {} of them, but is {}",
                excerpt(what), max_keyframes, value.brief());
    }
    if (!(std::abs(values.front()) <= bound)) {
        fail_at({"", value.line()}, "'{}' must be within ±{}, but is {}", excerpt(what), bound,
                value.brief());
    }
    return values;
}

std::vector<double> keyframes_of(const Settings& settings, const Parameter& key) {
    return settings.get(key).is_null() ? std::vector<double>() : keyframes_from(settings.get(key), key.key);
}

} // namespace fernlight
