#include "scene/petri/chaos_search.hpp"

#include "core/error.hpp"
#include "models/petri/net_comments.hpp"
#include "models/petri/net_text.hpp"
#include "models/petri/random_net.hpp"
#include "scene/petri/chaos_layer.hpp"
#include "scene/petri/keys.hpp"

#include <bitset>

namespace fernlight {
namespace {

constexpr int coverage_side = 48;
using CoverageGrid = std::bitset<std::size_t{coverage_side} * coverage_side>;

CoverageGrid coverage_of(const Settings& settings, double time, const View& view) {
    CoverageGrid coverage;
    for (const glm::dvec3& point : PetriChaosModel(settings).sample_points(settings, time)) {
        const glm::dvec2 cell =
            ((glm::dvec2(point) - view.center) / view.height + 0.5) * double{coverage_side};
        if (glm::clamp(cell, 0.0, coverage_side - 1e-6) == cell) {
            coverage.set(static_cast<std::size_t>(cell.y) * coverage_side + static_cast<std::size_t>(cell.x));
        }
    }
    return coverage;
}

bool has_moderate_coverage(const CoverageGrid& coverage) {
    return coverage.count() > 200 && coverage.count() < 1400;
}

} // namespace

void randomize_petri_chaos(Settings& settings, Random& random) {
    for (const Parameter* row :
         {&keys::tokens.colors, &keys::vertex.poses, &keys::vertex.trail, &keys::vertex.color_mix}) {
        settings.reset(*row);
    }
    for (int attempt = 0; attempt < 40; ++attempt) {
        const petri::MarkedNet marked = petri::random_forbidding_net(random);
        const std::vector<glm::dvec2> corners = petri::regular_polygon(marked.net.places.size());
        std::vector<glm::dvec2> vertices;
        for (const petri::Arc& arc : marked.net.arcs) {
            if (arc.kind == petri::ArcKind::output) {
                vertices.push_back(corners[arc.place]);
            }
        }
        settings.set(keys::tokens.net, petri::text_of(marked.net));
        settings.set(keys::tokens.marking, value_from_marking(marked.net, marked.marking));
        PetriChaosModel::set_pose(settings, 0, vertices);
        settings.set(keys::vertex.ratio, std::round(random.between(45, 62)) / 100);
        settings.set(keys::vertex.rotation, random.chance(0.3) ? 0 : std::round(random.between(-180, 180)));
        const View view = PetriChaosModel(settings).framing(settings, 0, 1);
        if (const std::size_t cells = coverage_of(settings, 0, view).count(); cells > 500 && cells < 1000) {
            return;
        }
    }
}

void mutate_petri_chaos(Settings& settings, double time, Random& random) {
    const PetriChaosModel parent(settings);
    const View view = parent.framing(settings, time, 1);
    const CoverageGrid before = coverage_of(settings, time, view);
    Settings trial = settings;
    trial.set(keys::tokens.marking, value_from_marking(parent.net(), parent.initial_marking(settings, time)));
    for (int attempt = 0; attempt < 80; ++attempt) {
        petri::Net mutant = petri::mutant_of(parent.net(), random);
        for (int more = attempt / 10; more > 0; --more) {
            mutant = petri::mutant_of(std::move(mutant), random);
        }
        trial.set(keys::tokens.net, petri::text_with_comments(mutant, settings.text(keys::tokens.net)));
        const petri::Rules rules = petri::rules_of(mutant);
        if (petri::enabled_in(rules, parent.initial_marking(settings, time)).empty()) {
            continue;
        }
        const CoverageGrid after = coverage_of(trial, time, view);
        if (has_moderate_coverage(after) && (before ^ after).count() > before.count() / 8) {
            settings = std::move(trial);
            return;
        }
    }
    fail(
        "every mutant that was tried is too sparse, too dense or unchanged; move the vertices, or try again");
}

} // namespace fernlight
