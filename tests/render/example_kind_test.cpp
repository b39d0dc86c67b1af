// The worked example of docs/extending.md, which a test keeps the same as this.

#include "models/ifs/attractor.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/chaos_model.hpp"
#include "scene/keys.hpp"
#include "scene/palette_value.hpp"
#include "support/device.hpp"
#include "support/pictures.hpp"

#include <numbers>

namespace fernlight::test {
namespace {

struct PolygonKeys : ParameterTable {
    PolygonKeys() : ParameterTable("Polygon") {}
    const Parameter& corners = add({"corners", Type::integer, 5, {3, 12}, "", "How many copies it has."});
    const Parameter& ratio = add({"ratio", Type::real, 0.38, {0.1, 0.7}, "", "The size of each copy."});
};
const PolygonKeys polygon_keys;

class PolygonModel final : public ChaosModel {
public:
    explicit PolygonModel(const Settings& settings) {
        const auto corners = static_cast<double>(settings.integer(polygon_keys.corners));
        const double ratio = settings.real(polygon_keys.ratio);
        for (int corner = 0; corner < corners; ++corner) {
            const double angle = 2 * std::numbers::pi * corner / corners;
            const glm::dvec3 offset = (1 - ratio) * glm::dvec3(std::sin(angle), std::cos(angle), 0);
            figure_.system.maps.push_back({{glm::dmat3(ratio), offset}, 1 / corners, corner / corners});
        }
        figure_.extent = measure_extent(figure_.system);
    }

    Figure figure_at(const Settings& /*settings*/, double /*time*/) const override { return figure_; }
    View framing(const Settings& /*settings*/, double /*time*/, double /*aspect*/) const override {
        return {{0, 0}, 2.2};
    }
    Motion motion(const Settings& /*settings*/) const override { return {}; }
    Value::Table facts(const Settings& /*settings*/, double /*time*/) const override {
        return {{"map_count", figure_.system.maps.size()}};
    }
    void randomize(Settings& settings, double /*time*/, Random& random) const override {
        settings.set(polygon_keys.corners, 3 + random.below(10));
    }
    void mutate(Settings& settings, double /*time*/, Random& random) const override {
        settings.set(polygon_keys.ratio, random.between(0.3, 0.5));
    }

private:
    Figure figure_{.palette = palette_from_value("aurora")};
};

const LayerKind& polygon_kind() {
    static const LayerKind kind{"polygon",
                                "A polygon made of copies of itself.",
                                &polygon_keys,
                                {&polygon_keys, &keys::light, &keys::layer},
                                [](const Settings& settings) -> std::shared_ptr<const Model> {
                                    return std::make_shared<PolygonModel>(settings);
                                },
                                Machinery::chaos_game};
    return kind;
}

using ExampleKind = OnDevice;

TEST_F(ExampleKind, DrawsAFigureThatFollowsItsKeys) {
    OfflineRenderer offline(kernels());
    const auto share_with = [&](double ratio) {
        Scene scene{.layers = {{&polygon_kind()}}};
        scene.settings.set(keys::finish.glow, 0);
        scene.layers.front().settings.set(polygon_keys.corners, 4);
        scene.layers.front().settings.set(polygon_keys.ratio, ratio);
        offline.render_frame(prepare(scene), {{220, 220}}, 1000000);
        return lit_share(offline.picture8());
    };
    EXPECT_NEAR(share_with(0.5), 2 / (2.2 * 2.2), 0.03); // Four halves fill their square.
    EXPECT_LT(share_with(0.3), 0.15);
}

} // namespace
} // namespace fernlight::test
