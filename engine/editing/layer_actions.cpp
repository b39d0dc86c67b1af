#include "editing/layer_actions.hpp"

#include "models/palette/bundled.hpp"

namespace fernlight {

void randomize_layer(Session& session, std::uint64_t seed) {
    session.edit_layer_in_background(
        [time = session.layer_time(session.selected_layer()), seed](Layer& layer, const Model& model) {
            Random random(seed);
            model.randomize(layer.settings, time, random);
            reset_view(layer);
        });
}

void mutate_layer(Session& session, std::uint64_t seed) {
    session.edit_layer_in_background(
        [time = session.layer_time(session.selected_layer()), seed](Layer& layer, const Model& model) {
            Random random(seed);
            model.mutate(layer.settings, time, random);
        });
}

void next_palette(Session& session) {
    session.edit_layer([](Layer& layer) {
        const Parameter& palette = find_parameter(layer.kind->tables, "palette");
        const auto* name = layer.settings.get(palette).get_if<std::string>();
        layer.settings.set(palette, neighbour_in(bundled_palette_names(), name != nullptr ? *name : "", 1));
    });
}

std::string_view neighbour_in(const std::vector<std::string_view>& names, std::string_view current,
                              int step) {
    const auto found = std::ranges::find(names, current);
    return found == names.end()
               ? names.front()
               : names[(found - names.begin() + step + std::ssize(names)) % std::ssize(names)];
}

} // namespace fernlight
