#include "scene/attractor/ifs_layer.hpp"

#include "core/error.hpp"
#include "models/ifs/attractor.hpp"
#include "models/ifs/coloring.hpp"
#include "models/ifs/matching.hpp"
#include "scene/attractor/attractor_model.hpp"
#include "scene/attractor/flame_model.hpp"
#include "scene/attractor/flame_value.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/system_value.hpp"
#include "scene/keys.hpp"
#include "scene/language_value.hpp"
#include "scene/palette_value.hpp"

namespace fernlight {
namespace {

class IfsModel final : public AttractorModel {
public:
    explicit IfsModel(Figure figure) : figure_(std::move(figure)) {}

    int dimension() const override { return figure_.system.dimension; }
    Figure figure_at(const Settings& /*settings*/, double /*time*/) const override { return figure_; }

    EditableSystem system_near(const Settings& /*settings*/, double time) const override {
        return {.time = time, .system = figure_.system};
    }

    void replace_system(Settings& settings, std::size_t /*index*/, const Ifs& system) const override {
        store_system(settings, system);
        if (system.maps.size() != figure_.system.maps.size()) {
            allow_all_words(settings); // The language's letters no longer match the maps.
        }
    }

private:
    Motion own_motion(const Settings& /*settings*/) const override { return {}; }
    Extent extent_at(const Settings& /*settings*/, double /*time*/) const override { return figure_.extent; }

    Figure figure_;
};

std::shared_ptr<const Model> build_ifs(const Settings& settings) {
    if (is_flame(settings)) {
        return build_flame(settings);
    }
    Ifs system = system_from_settings(settings);
    with_location({"", settings.get(keys::ifs.maps).line()}, [&] { require_attractor(system); });
    if (!settings.has(keys::ifs.colors)) {
        system = with_default_colors(std::move(system));
    }
    Figure figure{std::move(system), {}, palette_from_value(settings.get(keys::ifs.palette))};
    const std::size_t letters = figure.system.maps.size();
    if (const std::optional<Automaton> words = automaton_from_settings(settings, letters);
        words && *words != Automaton::universal(letters)) {
        const int line =
            std::max(settings.get(keys::ifs.language).line(), settings.get(keys::ifs.automaton).line());
        figure.restriction =
            with_location({"", line}, [&] { return std::make_shared<Restriction>(figure.system, *words); });
    }
    figure.extent =
        figure.restriction ? figure.restriction->extent() : measure_extent(in_family_order(figure.system));
    return std::make_shared<IfsModel>(std::move(figure));
}

Settings unchanged(const Settings& settings) { return settings; }

} // namespace

const LayerKind& ifs_kind() {
    static const LayerKind kind{
        .name = "ifs",
        .summary = "The attractor of an iterated function system, in 2D or 3D, or a fractal flame.",
        .structure = &keys::ifs,
        .tables = {&keys::ifs, &keys::light, &keys::look, &keys::camera, &keys::layer},
        .build = build_ifs,
        .machinery = Machinery::chaos_game,
        .to_ifs = unchanged,
        .from_ifs = unchanged};
    return kind;
}

} // namespace fernlight
