#include "scene/show/cue_morph.hpp"

#include "core/color.hpp"
#include "core/error.hpp"
#include "models/geometry/keyframes.hpp"
#include "scene/attractor/attractor_model.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/morph_layer.hpp"
#include "scene/attractor/system_value.hpp"
#include "scene/lines/keys.hpp"
#include "scene/lines/rgs_layer.hpp"
#include "scene/node_value.hpp"
#include "scene/palette_value.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>

namespace fernlight {
namespace {

constexpr double overlap = 0.08;

const AttractorModel* as_attractor(const PreparedScene& prepared, std::size_t layer) {
    const auto* model = dynamic_cast<const AttractorModel*>(prepared.models[layer].get());
    // The way between flames needs a shader of its own, and a launch must compile nothing.
    const bool joins = model != nullptr && model->flames().empty() &&
                       !model->figure_at(prepared.scene.layers[layer].settings, 0).restriction;
    return joins ? model : nullptr;
}

const RgsModel* as_single_system(const PreparedScene& prepared, std::size_t layer) {
    const auto* model = dynamic_cast<const RgsModel*>(prepared.models[layer].get());
    return model != nullptr && model->node_count() == 1 ? model : nullptr;
}

Value colors_of(const Palette& palette) {
    constexpr int stops = 64;
    Value::List colors(stops);
    for (int i = 0; i < stops; ++i) {
        colors[i] = hex_from_srgb(palette.srgb_at(i / (stops - 1.0)));
    }
    return colors;
}

Value node_at(const Still& still, std::size_t layer) {
    const Settings& settings = still.prepared.scene.layers[layer].settings;
    Settings node;
    if (const AttractorModel* attractor = as_attractor(still.prepared, layer)) {
        const Figure figure = attractor->figure_at(settings, still.time);
        Ifs system = figure.system;
        std::erase_if(system.maps, [](const Map& map) { return map.probability <= 0; });
        store_system(node, system);
        node.set(keys::ifs.palette, colors_of(figure.palette));
        return node_of_settings(node, morph_node_keys());
    }
    node = settings;
    node.set(keys::growth.depth, as_single_system(still.prepared, layer)->depth_at(settings, still.time));
    return node_of_settings(node, rgs_node_keys());
}

/// A layer's settings with time taken out of them: lists have their present value, and a camera stands still.
Settings frozen(const Still& still, std::size_t layer) {
    Settings settings = still.prepared.scene.layers[layer].settings;
    if (const AttractorModel* attractor = as_attractor(still.prepared, layer)) {
        const Camera camera = attractor->camera_at(settings, still.time);
        settings.set(keys::camera.yaw, std::remainder(glm::degrees(camera.yaw), 360));
        settings.set(keys::camera.pitch, std::clamp(glm::degrees(camera.pitch), -90.0, 90.0));
        settings.set(keys::camera.perspective, camera.perspective);
        settings.set(keys::camera.spin, 0);
        if (attractor->dimension() == 2) {
            settings.set(keys::camera.fog, 0);
            settings.set(keys::camera.blur, 0);
        }
        return settings;
    }
    const double loops = still.time / settings.real(keys::growth.seconds) + phase_of(settings, Cycle::loop);
    for (const Parameter& row : keys::growth.rows()) {
        if (const auto values = settings.get(row).numbers()) {
            settings.set(row, eased_through(*values, loops));
        }
    }
    return settings;
}

void glide(Settings& result, const Tables& tables, const Settings& from, const Settings& to, double amount) {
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

/// Where a view is, in the heights of the automatic one: its offset, and its height.
glm::dvec3 departure(const View& view, const View& framed) {
    return {(view.center - framed.center) / framed.height, view.height / framed.height};
}

/// Sets the settings of one layer of `morph`, but for its view.
void glide_layer(Layer& morph, std::size_t layer, const Still& from, const Still& to, double amount,
                 double seconds) {
    const bool in_lines = morph.kind == &rgs_kind();
    glide(morph.settings,
          in_lines ? Tables{&keys::growth, &keys::line, &keys::layer}
                   : Tables{&keys::light, &keys::camera, &keys::layer},
          frozen(from, layer), frozen(to, layer), amount);
    morph.settings.reset(keys::growth.depth); // The nodes have their own.
    morph.settings.reset(keys::growth.zoom);  // The view takes care of these.
    morph.settings.reset(keys::layer.scale);
    morph.settings.reset(keys::layer.phases);
    morph.settings.set(in_lines ? keys::growth.seconds : keys::timing.seconds, seconds);
}

} // namespace

Mix mix_at(double progress, bool over_bridge) {
    if (!over_bridge) {
        const double to = glm::smoothstep(0.0, 1.0, progress);
        return {1 - to, 0, to};
    }
    const double from = 1 - glm::smoothstep(0.0, overlap, progress);
    const double to = glm::smoothstep(1 - overlap, 1.0, progress);
    return {from, 1 - from - to, to};
}

bool CueMorph::can_join(const PreparedScene& from, const PreparedScene& to) {
    const auto agree = [](const Settings& a, const Settings& b, const std::vector<const Parameter*>& rows) {
        return std::ranges::all_of(rows, [&](const Parameter* row) { return a.get(*row) == b.get(*row); });
    };
    bool joins = from.models.size() == to.models.size() &&
                 agree(from.scene.settings, to.scene.settings, {&keys::mirror.flip, &keys::mirror.sides});
    for (std::size_t i = 0; joins && i < from.models.size(); ++i) {
        joins = ((as_attractor(from, i) != nullptr && as_attractor(to, i) != nullptr) ||
                 (as_single_system(from, i) != nullptr && as_single_system(to, i) != nullptr)) &&
                agree(from.scene.layers[i].settings, to.scene.layers[i].settings,
                      {&keys::layer.blend_mode, &keys::layer.mask, &keys::layer.invert_mask,
                       &keys::layer.mute, &keys::layer.solo});
    }
    return joins;
}

std::optional<CueMorph> CueMorph::between(const Still& from, const Still& to) {
    if (!can_join(from.prepared, to.prepared)) {
        return std::nullopt;
    }
    try {
        Scene scene{from.prepared.scene.settings, {}};
        for (std::size_t i = 0; i < from.prepared.models.size(); ++i) {
            const bool in_lines = as_attractor(from.prepared, i) == nullptr;
            Layer& layer = scene.layers.emplace_back(Layer{in_lines ? &rgs_kind() : &morph_kind()});
            layer.settings.set(keys::morph.nodes, Value::List{node_at(from, i), node_at(to, i)});
            if (!in_lines) {
                layer.settings.set(keys::morph.loop, "once");
            }
            glide_layer(layer, i, from, to, 0.5, 1);
        }
        return CueMorph(prepare(std::move(scene)));
    } catch (const Error&) {
        return std::nullopt; // As when the way between two line figures is too heavy to draw.
    }
}

Still CueMorph::at(const Still& from, const Still& to, double progress, double seconds, double aspect) const {
    seconds = std::clamp(seconds, 0.1, 3600.0);
    const double amount = glm::smoothstep(0.0, 1.0, progress);
    Still still{morph_, seconds * std::clamp(progress, 0.0, 1 - 1e-9)};
    Scene& scene = still.prepared.scene;
    glide(scene.settings, {&keys::finish, &keys::grade, &keys::mirror, &keys::trails},
          from.prepared.scene.settings, to.prepared.scene.settings, amount);
    for (std::size_t i = 0; i < scene.layers.size(); ++i) {
        const Model& model = *morph_.models[i];
        Layer& layer = scene.layers[i];
        const auto departure_at = [&](double end, const Still& side) {
            glide_layer(layer, i, from, to, end, seconds);
            // A morph of attractors enlarges its second node to the size of the first.
            const auto* attractor = dynamic_cast<const AttractorModel*>(&model);
            const double scale =
                attractor != nullptr ? attractor->system_near(layer.settings, end * seconds).scale : 1;
            const View view = side.prepared.view(i, side.time, aspect);
            return departure({scale * view.center, scale * view.height},
                             model.framing(layer.settings, end * seconds, aspect));
        };
        const glm::dvec3 first = departure_at(0, from);
        const glm::dvec3 now = glm::mix(first, departure_at(1, to), amount);
        glide_layer(layer, i, from, to, amount, seconds);
        const View framed = model.framing(layer.settings, still.time, aspect);
        // A close view pulls out as fast as the figure moves, or it would lose it.
        const double height = std::max(now.z, std::min(amount, 1 - amount));
        set_view(layer, {framed.center + glm::dvec2(now) * framed.height, framed.height * height});
    }
    return still;
}

} // namespace fernlight
