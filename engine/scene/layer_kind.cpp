#include "scene/layer_kind.hpp"

#include "core/text.hpp"
#include "models/palette/palette.hpp"
#include "scene/attractor/ifs_layer.hpp"
#include "scene/attractor/morph_layer.hpp"
#include "scene/lattice/lattice_layer.hpp"
#include "scene/lines/grammar_layer.hpp"
#include "scene/lines/rgs_layer.hpp"
#include "scene/petri/chaos_layer.hpp"
#include "scene/petri/escape_layer.hpp"
#include "scene/quadtree/quadtree_layer.hpp"

namespace fernlight {

Motion loop_through(double seconds, std::size_t landmarks) {
    Motion motion{seconds, true, {}};
    for (std::size_t i = 0; i <= landmarks; ++i) {
        motion.landmarks.push_back(seconds * static_cast<double>(i) / static_cast<double>(landmarks));
    }
    return motion;
}

std::optional<Palette> Model::shown_palette(const Settings& /*settings*/, double /*time*/) const {
    return std::nullopt;
}

const std::vector<const LayerKind*>& layer_kinds() {
    static const std::vector<const LayerKind*> registry{
        &ifs_kind(),     &morph_kind(),   &petri_escape_kind(), &petri_chaos_kind(),
        &lattice_kind(), &grammar_kind(), &rgs_kind(),          &quadtree_kind(),
    };
    return registry;
}

const LayerKind& find_layer_kind(std::string_view name, int line) {
    std::vector<std::string_view> known;
    for (const LayerKind* kind : layer_kinds()) {
        if (same_ignoring_case(kind->name, name)) {
            return *kind;
        }
        known.push_back(kind->name);
    }
    fail_unknown("layer kind", name, line, known);
}

} // namespace fernlight
