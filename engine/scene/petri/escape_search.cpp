#include "scene/petri/escape_search.hpp"

#include "core/error.hpp"
#include "models/petri/invent.hpp"
#include "models/petri/net_comments.hpp"
#include "models/petri/net_text.hpp"
#include "scene/petri/escape_layer.hpp"
#include "scene/petri/keys.hpp"
#include "scene/scene.hpp"

#include <algorithm>
#include <map>
#include <ranges>

namespace fernlight {
namespace {

constexpr int glimpse_side = 16;
constexpr int glimpse_points = glimpse_side * glimpse_side;
constexpr std::int64_t no_escape = -1;

/// The value that colours each point of a grid over the view, row by row.
using Glimpse = std::vector<std::int64_t>;

Glimpse glimpse_of(const Settings& settings, double time) {
    const EscapeModel model(settings);
    const View view = view_of({&petri_escape_kind(), settings}, model.framing(settings, time, 1));
    const petri::Variables variables = model.variables_at(settings, time);
    const std::int64_t limit = settings.integer(keys::limit.limit);
    const int budget = std::clamp(60000 / (static_cast<int>(model.net().arcs.size()) + 1), 50, 1000);
    petri::EscapeGame game = model.game_at(settings, time, {0, 0}, 0);
    Glimpse glimpse;
    for (int i = 0; i < glimpse_points; ++i) {
        // Off the middle of its cell, so that mirror images are not met twice.
        const glm::dvec2 cell =
            glm::dvec2(glm::ivec2(i % glimpse_side, i / glimpse_side)) + glm::dvec2(0.237, 0.719);
        const glm::dvec2 world = view.world_from_pixel(cell, {glimpse_side, glimpse_side});
        game.start(model.program()->start, {petri::tokens_at(world.x), petri::tokens_at(world.y)}, variables,
                   0);
        game.run(limit, budget);
        std::int64_t value = model.color_places().empty() ? game.count() : 0;
        for (const int place : model.color_places()) {
            value += game.marking()[place];
        }
        const bool escaped = game.state() == petri::EscapeGame::State::deadlocked && game.count() < limit;
        glimpse.push_back(escaped ? value : no_escape);
    }
    return glimpse;
}

/// Flat is mostly one colour, or stripes along an axis.
bool is_flat(const Glimpse& glimpse) {
    std::map<std::int64_t, int> shares;
    int across = 0;
    int down = 0;
    for (int i = 0; i < glimpse_points; ++i) {
        ++shares[glimpse[i]];
        across += i % glimpse_side > 0 && glimpse[i] != glimpse[i - 1] ? 1 : 0;
        down += i >= glimpse_side && glimpse[i] != glimpse[i - glimpse_side] ? 1 : 0;
    }
    const int commonest = std::ranges::max(shares | std::views::values);
    return shares.size() < 4 || commonest > 0.7 * glimpse_points ||
           shares[no_escape] > 0.4 * glimpse_points || std::min(across, down) < glimpse_points / 5;
}

/// Whether the order of neighbouring values changes in some places: adding a constant changes no picture.
bool looks_different(const Glimpse& a, const Glimpse& b) {
    int changes = 0;
    for (int i = 1; i < glimpse_points; ++i) {
        changes += (a[i] <=> a[i - 1]) != (b[i] <=> b[i - 1]) ? 1 : 0;
    }
    return changes > glimpse_points / 40;
}

} // namespace

void invent_escape(Settings& settings, Random& random) {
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
    const Glimpse before = glimpse_of(settings, time);
    const petri::Net parent = EscapeModel(settings).net();
    Settings trial = settings;
    for (int attempt = 0; attempt < 80; ++attempt) {
        petri::Net mutant = petri::mutant_of(parent, random);
        for (int more = attempt / 20; more > 0; --more) {
            mutant = petri::mutant_of(std::move(mutant), random);
        }
        trial.set(keys::escape.net, petri::text_with_comments(mutant, settings.text(keys::escape.net)));
        if (const Glimpse after = glimpse_of(trial, time);
            !is_flat(after) && looks_different(before, after)) {
            settings = std::move(trial);
            return;
        }
    }
    fail("every mutant that was tried is flat in this view; zoom out, or try again");
}

} // namespace fernlight
