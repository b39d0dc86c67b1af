#include "scene/scene.hpp"

#include "core/error.hpp"
#include "scene/keys.hpp"
#include "scene/modulation/modulator.hpp"

#include <algorithm>
#include <ranges>

namespace fernlight {
namespace {

std::shared_ptr<const Model> reusable_model(const Layer& layer, const PreparedScene& previous) {
    for (std::size_t i = 0; i < previous.models.size(); ++i) {
        const Layer& old = previous.scene.layers[i];
        if (old.kind == layer.kind && old.settings.agrees_with(layer.settings, *layer.kind->structure)) {
            return previous.models[i];
        }
    }
    return nullptr;
}

} // namespace

View PreparedScene::view(std::size_t layer, double time, double aspect) const {
    return view_of(scene.layers[layer], models[layer]->framing(scene.layers[layer].settings, time, aspect));
}

std::uint64_t PreparedScene::seed_of(std::size_t layer) const {
    Random seeds(static_cast<std::uint64_t>(scene.settings.integer(keys::scene.seed)));
    for (; layer > 0; --layer) {
        seeds.bits();
    }
    return seeds.bits();
}

PreparedScene prepare(Scene scene, const PreparedScene& previous) {
    check_modulators(scene);
    PreparedScene prepared{std::move(scene), {}};
    for (const Layer& layer : prepared.scene.layers) {
        with_location({"", layer.line}, [&] { check_phases(layer.settings); });
        std::shared_ptr<const Model> model = reusable_model(layer, previous);
        if (!model) {
            model = with_location({"", layer.line}, [&] { return layer.kind->build(layer.settings); });
        }
        if (auto reseeded = model->reseeded(prepared.seed_of(prepared.models.size()))) {
            model = std::move(reseeded);
        }
        with_location({"", layer.line}, [&] { model->check(layer.settings); });
        prepared.models.push_back(std::move(model));
    }
    return prepared;
}

bool same_structure(const Scene& scene, const PreparedScene& previous) {
    return std::ranges::all_of(
        scene.layers, [&](const Layer& layer) { return reusable_model(layer, previous) != nullptr; });
}

bool prepares_quickly(const Scene& scene, const PreparedScene& previous) {
    const auto is_quick = [&](std::size_t i) {
        const Layer& old = previous.scene.layers[i];
        return reusable_model(scene.layers[i], previous) == previous.models[i] &&
               previous.models[i]->checks_quickly(old.settings, scene.layers[i].settings);
    };
    return scene.layers.size() == previous.models.size() &&
           std::ranges::all_of(std::views::iota(std::size_t{0}, scene.layers.size()), is_quick);
}

View view_of(const Layer& layer, const View& framed) {
    const Settings& settings = layer.settings;
    return {settings.has(keys::layer.center) ? settings.point(keys::layer.center) : framed.center,
            (settings.has(keys::layer.height) ? settings.real(keys::layer.height) : framed.height) /
                settings.real(keys::layer.scale)};
}

void set_view(Layer& layer, const View& view) {
    const Range& places = keys::layer.center.range;
    const Range& heights = keys::layer.height.range;
    layer.settings.set(keys::layer.center,
                       Value::list_of({std::clamp(view.center.x, places.min, places.max),
                                       std::clamp(view.center.y, places.min, places.max)}));
    layer.settings.set(keys::layer.height, std::clamp(view.height * layer.settings.real(keys::layer.scale),
                                                      heights.min, heights.max));
}

void reset_view(Layer& layer) {
    layer.settings.reset(keys::layer.center);
    layer.settings.reset(keys::layer.height);
}

} // namespace fernlight
