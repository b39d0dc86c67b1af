#include "scene/attractor/flame_value.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/system_value.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <array>

namespace fernlight {
namespace {

using flame::Xform;

constexpr Range coefficients{-max_coefficient, max_coefficient};

double number_for(std::string_view key, const Value& value, const Range& range) {
    return checked({.key = key, .type = Type::real, .range = range}, value).number().value_or(0);
}

std::vector<double> numbers_for(std::string_view key, const Value& value, const Range& range) {
    return checked({.key = key, .type = Type::numbers, .range = range}, value)
        .numbers()
        .value_or(std::vector<double>());
}

Affine affine_for(std::string_view key, const Value& value) {
    const std::vector<double> row = numbers_for(key, value, coefficients);
    if (row.size() != 6) {
        fail_at({"", value.line()}, "'{}' needs 6 numbers (a b c d e f), but has {}", key, row.size());
    }
    return map_from_row(std::array{row[0], row[1], row[2], row[3], row[4], row[5], 0.0}).transform;
}

Value value_of_affine(const Affine& map) {
    std::vector<double> row = row_from_map({map}, 2);
    row.pop_back();
    return readable_list(row);
}

Value readable_number(double number) { return readable_list({number}).as<Value::List>().front(); }

[[noreturn]] void fail_on_xform_key(const std::string& key, int line) {
    std::vector<std::string_view> known{"post", "color_speed", "opacity", "chaos", "revolves"};
    for (const flame::Variation& variation : flame::variations()) {
        known.push_back(variation.name);
        std::ranges::transform(variation.parameters, std::back_inserter(known),
                               &flame::Variation::Parameter::name);
    }
    fail_unknown("variation or key", key, line, known);
}

/// Reads the variations. The xform stays linear if the table names none.
void read_terms(const Value& table, Xform& xform) {
    std::vector<flame::Term> terms;
    for (const flame::Variation& variation : flame::variations()) {
        if (const Value* weight = table.find(variation.name)) {
            flame::Term& term = terms.emplace_back(
                default_term(variation, number_for(variation.name, *weight, coefficients)));
            for (std::size_t i = 0; i < term.parameters.size(); ++i) {
                const Value* parameter = table.find(variation.parameters[i].name);
                term.parameters[i] = parameter != nullptr
                                         ? number_for(variation.parameters[i].name, *parameter, coefficients)
                                         : term.parameters[i];
            }
        }
    }
    xform.terms = terms.empty() ? xform.terms : terms;
}

Xform xform_from(const Value& table, Xform xform, bool is_final) {
    if (table.get_if<Value::Table>() == nullptr) {
        fail_at({"", table.line()},
                "an xform is a table, as in {{ julian = 1, julian_power = 3 }}, or {{}} for a plain map");
    }
    read_terms(table, xform);
    for (const auto& [key, value] : table.as<Value::Table>()) {
        if (key == "post") {
            xform.post = affine_for(key, value);
        } else if (key == "color_speed") {
            xform.color_speed = number_for(key, value, {-1, 2});
        } else if (key == "opacity") {
            xform.opacity = number_for(key, value, {0, 1});
        } else if (key == "chaos" && !is_final) {
            xform.chaos = numbers_for(key, value, {0, max_coefficient});
        } else if (key == "revolves" && !is_final) {
            xform.revolves = checked({.key = key, .type = Type::toggle}, value).as<bool>();
        } else if (key == "map" && is_final) {
            xform.map.transform = affine_for(key, value);
        } else if (key == "color" && is_final) {
            xform.map.color = number_for(key, value, {0, 1});
        } else if (const flame::Variation* owner = flame::variation_with_parameter(key);
                   owner != nullptr && xform.find(owner) == nullptr) {
            fail_at({"", value.line()}, "'{0}' belongs to {1}, which this xform lacks; add {1} = 1", key,
                    owner->name);
        } else if (owner == nullptr && flame::find_variation(key) == nullptr) {
            fail_on_xform_key(key, value.line());
        }
    }
    return xform;
}

Value value_of_xform(const Xform& xform, bool is_final) {
    Value table = Value::Table();
    if (is_final) {
        table.set("map", value_of_affine(xform.map.transform));
        table.set("color", readable_number(xform.map.color));
    }
    for (const flame::Term& term : xform.terms) {
        table.set(term.variation->name, readable_number(term.weight));
        for (std::size_t i = 0; i < term.parameters.size(); ++i) {
            table.set(term.variation->parameters[i].name, readable_number(term.parameters[i]));
        }
    }
    if (xform.post) {
        table.set("post", value_of_affine(*xform.post));
    }
    table.set("color_speed", readable_number(xform.color_speed));
    table.set("opacity", readable_number(xform.opacity)); // Even at 1, so that a modulator can target it.
    if (!xform.chaos.empty() && !is_final) {
        table.set("chaos", readable_list(xform.chaos));
    }
    if (!xform.revolves && !is_final) {
        table.set("revolves", false);
    }
    return table;
}

} // namespace

const std::vector<const Parameter*>& flame_keys() {
    static const std::vector all{&keys::ifs.xforms, &keys::ifs.final, &keys::ifs.symmetry,
                                 &keys::ifs.rotate, &keys::ifs.frame, &keys::ifs.revolve};
    return all;
}

bool is_flame(const Settings& settings) {
    return std::ranges::any_of(flame_keys(),
                               [&](const Parameter* key) { return settings.get(*key) != key->fallback; });
}

flame::Flame flame_from_settings(const Settings& settings) {
    Ifs system = system_from_settings(settings);
    const std::size_t count = system.maps.size();
    if (system.dimension != 2) {
        fail_at({"", settings.get(keys::ifs.maps).line()},
                "flames are flat, so a 3D system cannot be a flame, or morph with a flame");
    }
    for (std::size_t i = 0; i < count && !settings.has(keys::ifs.colors); ++i) {
        system.maps[i].color = static_cast<double>(i) / std::max(static_cast<double>(count - 1), 1.0);
    }
    flame::Flame result = flame::flame_of(system);
    const Value& given = settings.get(keys::ifs.xforms);
    const Value::List tables = given.is_null() ? Value::List() : given.as<Value::List>();
    if (!tables.empty() && tables.size() != count) {
        fail_at({"", given.line()}, "'xforms' has {} tables, but there are {} maps", tables.size(), count);
    }
    for (std::size_t i = 0; i < tables.size(); ++i) {
        result.xforms[i] = xform_from(tables[i], {system.maps[i]}, false);
    }
    if (settings.has(keys::ifs.final)) {
        result.final = xform_from(settings.get(keys::ifs.final), {.color_speed = 0}, true);
    }
    result.symmetry = static_cast<int>(settings.integer(keys::ifs.symmetry));
    result.rotation = glm::radians(settings.real(keys::ifs.rotate));
    return result;
}

void store_flame(Settings& settings, const flame::Flame& flame) {
    store_system(settings, maps_of(flame));
    Value::List tables(flame.xforms.size());
    std::ranges::transform(flame.xforms, tables.begin(),
                           [](const Xform& xform) { return value_of_xform(xform, false); });
    for (const auto& [key, value] :
         {std::pair(&keys::ifs.xforms, Value(tables)),
          {&keys::ifs.final, flame.final ? value_of_xform(*flame.final, true) : Value()},
          {&keys::ifs.symmetry, flame.symmetry},
          {&keys::ifs.rotate, readable_number(std::remainder(glm::degrees(flame.rotation), 360))}}) {
        value == key->fallback ? settings.reset(*key) : settings.set(*key, value);
    }
}

std::optional<Box> frame_from_settings(const Settings& settings) {
    const std::optional<std::vector<double>> numbers = settings.get(keys::ifs.frame).numbers();
    if (!numbers) {
        return std::nullopt;
    }
    if (numbers->size() != 4 ||
        std::min((*numbers)[2], (*numbers)[3]) <= 1e-12 * (1e-6 + std::hypot((*numbers)[0], (*numbers)[1]))) {
        fail_at({"", settings.get(keys::ifs.frame).line()},
                "'frame' is [x, y, width, height], with both sides above 0, but is {}",
                settings.get(keys::ifs.frame).brief());
    }
    const glm::dvec3 middle((*numbers)[0], (*numbers)[1], 0);
    return Box{middle, middle}.grown({(*numbers)[2] / 2, (*numbers)[3] / 2, 0});
}

flame::ToneMapping tone_mapping_from_settings(const Settings& settings) {
    const auto& rows = keys::look;
    return {settings.text(rows.tone) == "flam3" ? 1.0 : 0.0,
            settings.real(rows.brightness),
            settings.real(rows.gamma),
            settings.real(rows.gamma_threshold),
            settings.real(rows.vibrancy),
            settings.real(rows.highlight_power),
            settings.srgb(rows.backdrop),
            settings.flag(rows.palette_steps),
            static_cast<int>(settings.integer(rows.oversample)),
            settings.real(rows.filter),
            settings.real(rows.estimator_radius),
            settings.real(rows.estimator_minimum),
            settings.real(rows.estimator_curve)};
}

} // namespace fernlight
