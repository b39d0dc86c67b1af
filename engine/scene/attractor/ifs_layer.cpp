#include "scene/attractor/ifs_layer.hpp"

#include "core/error.hpp"
#include "models/ifs/attractor.hpp"
#include "models/ifs/coloring.hpp"
#include "models/ifs/matching.hpp"
#include "scene/attractor/attractor_model.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/system_value.hpp"
#include "scene/keys.hpp"
#include "scene/palette_value.hpp"

namespace fernlight {
namespace {

class IfsModel final : public AttractorModel {
public:
    explicit IfsModel(Figure figure) : figure_(std::move(figure)) {}

    int dimension() const override { return figure_.system.dimension; }
    Figure figure_at(const Settings& /*settings*/, double /*time*/) const override { return figure_; }

    HeldSystem system_near(const Settings& /*settings*/, double time) const override {
        return {.time = time, .system = figure_.system};
    }

    void replace_system(Settings& settings, std::size_t /*index*/, const Ifs& system) const override {
        store_system(settings, system);
    }

private:
    Motion own_motion(const Settings& /*settings*/) const override { return {}; }
    Extent extent_at(const Settings& /*settings*/, double /*time*/) const override { return figure_.extent; }

    Figure figure_;
};

std::shared_ptr<const Model> build_ifs(const Settings& settings) {
    Ifs system = system_from_settings(settings);
    blaming({"", settings.get(keys::ifs.maps).line()}, [&] { require_attractor(system); });
    if (!settings.has(keys::ifs.colors)) {
        system = with_default_colors(std::move(system));
    }
    const Extent extent = measure_extent(in_family_order(system));
    return std::make_shared<IfsModel>(
        Figure{std::move(system), extent, palette_from_value(settings.get(keys::ifs.palette))});
}

} // namespace

const LayerKind& ifs_kind() {
    static const LayerKind kind{"ifs",      "The attractor of an iterated function system, in 2D or 3D.",
                                &keys::ifs, {&keys::ifs, &keys::light, &keys::camera, &keys::layer},
                                build_ifs,  Machinery::chaos_game};
    return kind;
}

} // namespace fernlight
