#include "scene/palette_value.hpp"

#include "core/color.hpp"
#include "core/error.hpp"
#include "core/parameter.hpp"
#include "models/palette/bundled.hpp"

namespace fernlight {

Palette palette_from_value(const Value& value) {
    if (const auto* name = value.get_if<std::string>()) {
        if (std::optional<Palette> palette = bundled_palette(*name)) {
            return std::move(*palette);
        }
        fail_unknown("palette", *name, value.line(), bundled_palette_names());
    }
    std::vector<glm::dvec3> colors;
    for (const Value& item : value.as<Value::List>()) {
        const std::optional<glm::dvec3> srgb = srgb_from_value(item);
        if (!srgb) {
            fail_at({"", item.line()}, "a palette's colour must be {}, but is {}",
                    expectation({.type = Type::color}), item.brief());
        }
        colors.push_back(*srgb);
    }
    return with_location({"", value.line()}, [&] { return Palette(colors); });
}

Value value_from_colors(const std::vector<glm::dvec3>& srgb) {
    Value::List items;
    for (const glm::dvec3& color : srgb) {
        items.emplace_back(hex_from_srgb(color));
    }
    return items;
}

} // namespace fernlight
