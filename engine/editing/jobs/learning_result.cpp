#include "editing/jobs/learning_result.hpp"

#include "core/encoding.hpp"
#include "core/error.hpp"
#include "models/lines/pattern.hpp"
#include "models/quadtree/grammar_text.hpp"
#include "scene/language_value.hpp"
#include "scene/lines/keys.hpp"
#include "scene/lines/rgs_layer.hpp"
#include "scene/lines/rgs_value.hpp"
#include "scene/quadtree/keys.hpp"
#include "scene/quadtree/quadtree_layer.hpp"
#include "search/figure/learn_figure.hpp"
#include "search/picture/learn_picture.hpp"

namespace fernlight {
namespace {

Scene scene_named_after(const Path& file, const Layer& layer) {
    Scene scene{{}, {layer}};
    scene.settings.set(keys::scene.name, as_utf8(file.stem().string()));
    scene.settings.set(keys::scene.description,
                       as_utf8(fmt::format("Learned from {}.", file.filename().string())));
    return scene;
}

} // namespace

LearningResult learn_figure_scene(const Path& file, std::span<const Segment> drawing,
                                  const ProgressCallback& report) {
    const search::LearnedSystem found =
        with_location({file.string()}, [&] { return search::learn_figure(drawing, report); });
    const rgs::System& system = found.system;
    const bool grows = lines::covers_base(segments_of(system.generator));
    Layer layer{&rgs_kind()};
    store_rgs(layer.settings, system);
    layer.settings.set(keys::growth.depth, found.depth);
    if (grows) {
        layer.settings.set(keys::line.width, 8);
        layer.settings.set(keys::line.taper, 0.15);
        layer.settings.set(keys::line.color_by, "depth");
    }
    const std::optional<double> dimension = dimension_of(system);
    return {scene_named_after(file, layer),
            {{"segments", drawing.size()},
             {"type", grows ? "growth" : "expansion"},
             {"vectors", system.generator.size()},
             {"states", system.automaton.states()},
             {"depth", found.depth},
             {"error", found.error},
             {"dimension", dimension ? Value(*dimension) : Value()},
             {"initiator", value_from_vectors(system.initiator)},
             {"generator", value_from_vectors(system.generator)},
             {"automaton", value_from_automaton(system.automaton)}}};
}

LearningResult learn_picture_scene(const Path& file, const Picture8& picture, std::optional<double> tolerance,
                                   const ProgressCallback& report) {
    const search::LearnedGrammar found =
        with_location({file.string()}, [&] { return search::learn_picture(picture, tolerance, report); });
    Layer layer{&quadtree_kind()};
    layer.settings.set(keys::quads.rules, text_of(found.grammar));
    layer.settings.set(keys::quads.levels, found.levels);
    Scene scene = scene_named_after(file, layer);
    scene.settings.set(keys::finish.glow, 0);
    scene.settings.set(keys::finish.shoulder, 1);
    return {scene,
            {{"side", 1 << found.levels},
             {"tolerance", found.tolerance},
             {"symbols", found.grammar.size()},
             {"rules", rule_count(found.grammar)},
             {"error", found.error},
             {"dimension", found.dimension}}};
}

} // namespace fernlight
