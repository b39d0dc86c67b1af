#include "scene/attractor/morph_value.hpp"

#include "scene/attractor/flame_value.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/node_value.hpp"

#include <algorithm>

namespace fernlight {

std::vector<const Parameter*> morph_node_keys() {
    std::vector<const Parameter*> all{&keys::scene.name, &keys::ifs.palette, &keys::ifs.maps,
                                      &keys::ifs.colors};
    std::ranges::remove_copy(flame_keys(), std::back_inserter(all), &keys::ifs.revolve);
    for (const Parameter& row : keys::look.rows()) {
        all.push_back(&row);
    }
    return all;
}

void edit_node(Settings& morph, std::size_t index, const std::function<void(Settings&)>& edit) {
    Value::List nodes = morph.get(keys::morph.nodes).as<Value::List>();
    if (index < nodes.size()) {
        Settings node = settings_of_node(nodes[index], morph_node_keys());
        edit(node);
        nodes[index] = node_of_settings(node, morph_node_keys());
        morph.set(keys::morph.nodes, nodes);
    }
}

Timeline timeline_of(const Settings& morph, std::size_t nodes) {
    return {nodes,
            morph.choice<Loop>(keys::morph.loop),
            morph.choice<Easing>(keys::timing.easing),
            morph.real(keys::timing.seconds),
            morph.real(keys::timing.hold),
            phase_of(morph, Cycle::loop)};
}

Motion motion_of(const Timeline& timeline) {
    Motion motion{timeline.duration(), timeline.loop != Loop::once, {}};
    for (int leg = 0; (leg - 0.5) * timeline.leg_seconds < motion.duration; ++leg) {
        motion.landmarks.push_back(leg * timeline.leg_seconds);
    }
    return motion;
}

PerCycle rates_of(const Timeline& timeline) {
    PerCycle rates;
    rates[Cycle::loop] = 1 / timeline.leg_seconds;
    return rates;
}

Value::Table facts_of(const Timeline& timeline, double time) {
    const MorphPosition morph_position = timeline.at(time);
    return {{"nodes", timeline.nodes},
            {"duration", timeline.duration()},
            {"time", time},
            {"leg", morph_position.leg + 1},
            {"amount", morph_position.amount}};
}

} // namespace fernlight
