// A layer kind that the engine does not know gains each feature through overrides alone.

#include "formats/load.hpp"
#include "formats/save.hpp"
#include "models/ifs/attractor.hpp"
#include "scene/attractor/ifs_layer.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/attractor/morph_layer.hpp"
#include "scene/attractor/system_value.hpp"
#include "scene/chaos_model.hpp"
#include "scene/conversion.hpp"
#include "scene/lines/rgs_layer.hpp"
#include "scene/modulation/modulator.hpp"
#include "scene/palette_value.hpp"
#include "scene/scene_motion.hpp"
#include "scene/show/cue_morph.hpp"
#include "support/checks.hpp"
#include "support/systems.hpp"

namespace fernlight::test {
namespace {

struct DustKeys : ParameterTable {
    DustKeys() : ParameterTable("Dust") {}
    const Parameter& ratio = add({"ratio", Type::real, 0.25, {0.1, 0.5}, "", "The size of each copy."});
    const Parameter& period = add({"period", Type::real, 0, {0, 60}, "s", "The length of its loop."});
};
const DustKeys dust_keys;

/// A copy of the unit square in each of its corners.
Ifs dust_system(const Settings& settings) {
    const double ratio = settings.real(dust_keys.ratio);
    Ifs system;
    for (const glm::dvec3 corner : {glm::dvec3(0, 0, 0), {1, 0, 0}, {0, 1, 0}, {1, 1, 0}}) {
        system.maps.push_back({{glm::dmat3(ratio), (1 - ratio) * corner}, 0.25, corner.x});
    }
    return system;
}

/// It overrides only what every kind must.
class BareDustModel : public ChaosModel {
public:
    Figure figure_at(const Settings& settings, double /*time*/) const override {
        const Ifs system = dust_system(settings);
        return {system, measure_extent(system), palette_from_value("aurora")};
    }
    View framing(const Settings& /*settings*/, double /*time*/, double /*aspect*/) const override {
        return {{0.5, 0.5}, 1.2};
    }
    Motion motion(const Settings& settings) const override { return {settings.real(dust_keys.period)}; }
    Value::Table facts(const Settings& /*settings*/, double /*time*/) const override { return {}; }
    void randomize(Settings& /*settings*/, double /*time*/, Random& /*random*/) const override {}
    void mutate(Settings& /*settings*/, double /*time*/, Random& /*random*/) const override {}
};

class DustModel final : public BareDustModel {
public:
    const ChaosModel* as_attractor() const override { return this; }
    bool sets_speed(const Parameter& row) const override { return &row == &dust_keys.period; }
    bool starts_motion(const Parameter& row) const override { return &row == &dust_keys.period; }
};

template <typename ModelType>
LayerKind dust_kind_with() {
    return {"dust",
            "Four copies of itself.",
            &dust_keys,
            {&dust_keys, &keys::light, &keys::layer},
            [](const Settings& /*settings*/) -> std::shared_ptr<const Model> {
                return std::make_shared<ModelType>();
            }};
}

Ifs first_system_of(const PreparedScene& prepared, double time = 0) {
    return prepared.models.front()
        ->as_attractor()
        ->figure_at(prepared.scene.layers.front().settings, time)
        .system;
}

class NewKind : public testing::Test {
protected:
    NewKind() {
        kind.to_ifs = [](const Settings& layer) {
            Settings ifs;
            store_system(ifs, dust_system(layer));
            return ifs;
        };
        kind.from_ifs = [](const Settings& ifs) {
            Settings layer;
            layer.set(dust_keys.ratio, system_from_settings(ifs).maps.front().transform.linear[0][0]);
            return layer;
        };
    }

    Layer dust(double ratio) const {
        Layer layer{&kind};
        layer.settings.set(dust_keys.ratio, ratio);
        return layer;
    }

    static PreparedScene prepared(const Layer& layer) { return prepare({.layers = {layer}}); }

    LayerKind kind = dust_kind_with<DustModel>();
    ScratchFolder folder;
};

TEST_F(NewKind, IsConvertedToOtherKindsAndBack) {
    Layer layer = dust(0.375);
    layer.settings.set(keys::layer.opacity, 0.5);
    EXPECT_EQ(rows_of(first_system_of(prepared(converted(layer, ifs_kind())))),
              rows_of(dust_system(layer.settings)));
    const Layer in_lines = converted(layer, rgs_kind());
    EXPECT_NE(prepared(in_lines).models.front()->as_lines(), nullptr);
    EXPECT_TRUE(converted(in_lines, kind) == layer);
}

TEST_F(NewKind, BecomesANodeOfAMorph) {
    Layer layer = dust(0.375);
    layer.settings.set(keys::light.brightness, 2);
    append_to_morph(layer, "dust", bundled_scene("koch").scene.layers.front(), "koch");
    EXPECT_EQ(layer.kind, &morph_kind());
    EXPECT_EQ(layer.settings.real(keys::light.brightness), 2);
    EXPECT_FALSE(layer.settings.has(dust_keys.ratio));
    EXPECT_NEAR(first_system_of(prepared(layer)).maps.front().transform.linear[0][0], 0.375, 1e-6);
}

TEST_F(NewKind, MorphsBetweenCues) {
    const Still from{prepared(dust(0.25))};
    const Still to{prepared(dust(0.5))};
    EXPECT_TRUE(CueMorph::can_join(from.prepared, bundled_scene("fern")));
    EXPECT_FALSE(CueMorph::can_join(from.prepared, bundled_scene("koch")));
    const std::optional<CueMorph> morph = CueMorph::between(from, to);
    if (!morph) {
        FAIL();
    }
    const auto ratio_at = [&](double progress) {
        const Still still = morph->at(from, to, progress, 2, 1);
        return first_system_of(still.prepared, still.time).maps.front().transform.linear[0][0];
    };
    EXPECT_NEAR(ratio_at(0), 0.25, 1e-6);
    EXPECT_THAT(ratio_at(0.5), AllOf(testing::Gt(0.3), testing::Lt(0.45)));
    EXPECT_NEAR(ratio_at(1), 0.5, 1e-6);
}

TEST_F(NewKind, IsSavedInForeignFormats) {
    for (const char* name : {"dust.ifs", "dust.flame"}) {
        save_scene(prepared(dust(0.375)), 0, folder / name);
        const Ifs read = first_system_of(load_scene({{(folder / name).string(), ""}, {}}).prepared);
        ASSERT_EQ(read.maps.size(), 4U) << name;
        EXPECT_NEAR(read.maps.back().transform.linear[0][0], 0.375, 1e-6) << name;
    }
    save_scene(prepared(dust(0.375)), 0, folder / "dust.map");
    EXPECT_TRUE(is_file(folder / "dust.map"));
}

TEST_F(NewKind, SaysWhichKeysMoveIt) {
    Scene scene{.layers = {dust(0.25)}};
    add_modulator(scene, "layer.1.period", Wave::sine);
    EXPECT_EQ(prepare(scene).motion().duration, 2);
    EXPECT_THAT(why_no_loop(prepare(scene)), HasSubstr("modulator 1 moves a speed"));
}

TEST_F(NewKind, IsRefusedByNameIfItOverridesNothing) {
    const LayerKind bare = dust_kind_with<BareDustModel>();
    Layer layer{&bare};
    EXPECT_FALSE(CueMorph::can_join(prepared(layer), prepared(layer)));
    EXPECT_THAT(error_of([&] { converted(layer, ifs_kind()); }), HasSubstr("'dust' cannot become 'ifs'"));
    EXPECT_THAT(error_of([&] { append_to_morph(layer, "a", dust(0.25), "b"); }),
                HasSubstr("cannot be morphed"));
    for (const char* name : {"a.ifs", "a.flame", "a.svg", "a.pnml"}) {
        EXPECT_THAT(error_of([&] { save_scene(prepared(layer), 0, folder / name); }),
                    HasSubstr("kind 'dust'"));
    }
}

} // namespace
} // namespace fernlight::test
