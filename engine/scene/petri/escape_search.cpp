#include "scene/petri/escape_search.hpp"

#include "core/error.hpp"
#include "models/petri/net_comments.hpp"
#include "models/petri/net_text.hpp"
#include "models/petri/random_net.hpp"
#include "scene/petri/escape_layer.hpp"
#include "scene/petri/keys.hpp"
#include "scene/scene.hpp"

#include <algorithm>
#include <map>
#include <ranges>

namespace fernlight {
namespace {

constexpr int sample_grid_side = 16;
constexpr int sample_grid_points = sample_grid_side * sample_grid_side;
constexpr std::int64_t no_escape = -1;

/// The value that colours each point of a grid over the view, row by row.
using SampleGrid = std::vector<std::int64_t>;

SampleGrid sample_grid_of(const Settings& settings, double time) {
    const EscapeModel model(settings);
    const View view = view_of({&petri_escape_kind(), settings}, model.framing(settings, time, 1));
    const petri::Variables variables = model.variables_at(settings, time);
    const std::int64_t limit = settings.integer(keys::limit.limit);
    const int budget = std::clamp(60000 / (static_cast<int>(model.net().arcs.size()) + 1), 50, 1000);
    petri::EscapeGame game = model.game_at(settings, time, {0, 0}, 0);
    SampleGrid samples;
    for (int i = 0; i < sample_grid_points; ++i) {
        // Sample away from the cell's centre, so that a symmetric picture gives no sample twice.
        const glm::dvec2 cell =
            glm::dvec2(glm::ivec2(i % sample_grid_side, i / sample_grid_side)) + glm::dvec2(0.237, 0.719);
        const glm::dvec2 world = view.world_from_pixel(cell, {sample_grid_side, sample_grid_side});
        game.start(model.program()->start, {petri::tokens_at(world.x), petri::tokens_at(world.y)}, variables,
                   0);
        game.run(limit, budget);
        std::int64_t value = model.color_places().empty() ? game.count() : 0;
        for (const int place : model.color_places()) {
            value += game.marking()[place];
        }
        const bool escaped = game.state() == petri::EscapeGame::State::deadlocked && game.count() < limit;
        samples.push_back(escaped ? value : no_escape);
    }
    return samples;
}

/// A picture is flat if it is mostly one colour, or stripes along an axis.
bool is_flat(const SampleGrid& samples) {
    std::map<std::int64_t, int> shares;
    int across = 0;
    int down = 0;
    for (int i = 0; i < sample_grid_points; ++i) {
        ++shares[samples[i]];
        across += i % sample_grid_side > 0 && samples[i] != samples[i - 1] ? 1 : 0;
        down += i >= sample_grid_side && samples[i] != samples[i - sample_grid_side] ? 1 : 0;
    }
    const int commonest = std::ranges::max(shares | std::views::values);
    return shares.size() < 4 || commonest > 0.7 * sample_grid_points ||
           shares[no_escape] > 0.4 * sample_grid_points || std::min(across, down) < sample_grid_points / 5;
}

/// Compares only the order of neighbouring values, because adding a constant does not change the pattern.
bool looks_different(const SampleGrid& a, const SampleGrid& b) {
    int changes = 0;
    for (int i = 1; i < sample_grid_points; ++i) {
        changes += (a[i] <=> a[i - 1]) != (b[i] <=> b[i - 1]) ? 1 : 0;
    }
    return changes > sample_grid_points / 40;
}

} // namespace

void randomize_escape(Settings& settings, Random& random) {
    for (const Parameter* row : {&keys::escape.start, &keys::escape.variables, &keys::escape.policy,
                                 &keys::escape.dual, &keys::layer.center, &keys::layer.height}) {
        settings.reset(*row);
    }
    if (random.chance(0.5)) { // The distances along and from the nearest of six axes.
        settings.set(keys::escape.start, Value::Table{{"turn", 1},
                                                      {"x", "max(x, x / 2 + y / 1000 * 866)"},
                                                      {"y", "min(y, abs(y / 2 - x / 1000 * 866))"}});
    }
    settings.set(keys::escape.color_by, Value::List{"rounds"});
    settings.set(keys::escape.count, "bursts");
    settings.set(keys::limit.limit, 1000);
    settings.set(keys::escape.net, petri::text_of(petri::random_folding_net(random)));
}

void mutate_escape(Settings& settings, double time, Random& random) {
    const SampleGrid before = sample_grid_of(settings, time);
    const petri::Net parent = EscapeModel(settings).net();
    Settings trial = settings;
    for (int attempt = 0; attempt < 80; ++attempt) {
        petri::Net mutant = petri::mutant_of(parent, random);
        for (int more = attempt / 20; more > 0; --more) {
            mutant = petri::mutant_of(std::move(mutant), random);
        }
        trial.set(keys::escape.net, petri::text_with_comments(mutant, settings.text(keys::escape.net)));
        if (const SampleGrid after = sample_grid_of(trial, time);
            !is_flat(after) && looks_different(before, after)) {
            settings = std::move(trial);
            return;
        }
    }
    fail("every mutant that was tried is flat in this view; zoom out, or try again");
}

} // namespace fernlight
