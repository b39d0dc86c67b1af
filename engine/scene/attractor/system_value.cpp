#include "scene/attractor/system_value.hpp"

#include "core/error.hpp"

#include "scene/attractor/keys.hpp"

namespace fernlight {
namespace {

Ifs system_from_rows(const Value::List& rows) {
    Ifs system;
    for (const Value& row : rows) {
        const Location where{"", row.line()};
        const std::optional<std::vector<double>> numbers = row.numbers();
        if (!numbers) {
            const Value* item = first_item_outside(row, -HUGE_VAL, HUGE_VAL);
            fail_at(
                where,
                "a map must be a list that holds numbers only, as in [0.5, 0, 0, 0.5, 0, 0, 1], but {} {}",
                item != nullptr ? "holds" : "is", (item != nullptr ? *item : row).brief());
        }
        system.maps.push_back(with_location(where, [&] { return map_from_row(*numbers); }));
        const int dimension = numbers->size() == row_length(2) ? 2 : 3;
        if (system.maps.size() > 1 && dimension != system.dimension) {
            fail_at(where, "this map is {}D, but the one before it is {}D", dimension, system.dimension);
        }
        system.dimension = dimension;
    }
    return normalized(std::move(system));
}

} // namespace

Ifs system_from_settings(const Settings& settings) {
    if (!settings.has(keys::ifs.maps)) {
        fail("'maps' is missing; write a row for each map, as in maps = [[0.5, 0, 0, 0.5, 0, 0, 1], ...]");
    }
    const Value& rows = settings.get(keys::ifs.maps);
    Ifs system = with_location({"", rows.line()}, [&] { return system_from_rows(rows.as<Value::List>()); });
    if (const auto colors = settings.get(keys::ifs.colors).numbers()) {
        if (colors->size() != system.maps.size()) {
            fail_at({"", settings.get(keys::ifs.colors).line()},
                    "'colors' has {} numbers, but there are {} maps", colors->size(), system.maps.size());
        }
        for (std::size_t i = 0; i < colors->size(); ++i) {
            system.maps[i].color = (*colors)[i];
        }
    }
    return system;
}

void store_system(Settings& settings, const Ifs& system) {
    Value::List rows;
    std::vector<double> colors;
    for (const Map& map : system.maps) {
        rows.push_back(readable_list(row_from_map(map, system.dimension)));
        colors.push_back(map.color);
    }
    settings.set(keys::ifs.maps, rows);
    settings.set(keys::ifs.colors, readable_list(colors));
}

Value rows_of(const Ifs& system) {
    Value::List rows;
    for (const Map& map : system.maps) {
        rows.push_back(Value::list_of(row_from_map(map, system.dimension)));
    }
    return rows;
}

} // namespace fernlight
