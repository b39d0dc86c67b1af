#include "models/quadtree/grammar.hpp"

#include "core/color.hpp"
#include "core/random.hpp"
#include "models/lines/derivation.hpp"

#include <algorithm>

namespace fernlight::quadtree {
namespace {

/// Replaces each symbol's value by the expected mean of its quarters' values, `levels` times.
template <typename Value>
std::vector<Value> averaged(const Grammar& grammar, std::vector<Value> values, int levels) {
    for (int level = 0; level < levels; ++level) {
        const std::vector<Value> finer = values;
        for (std::size_t i = 0; i < grammar.size(); ++i) {
            values[i] *= grammar[i].rules.empty() ? 1.0 : 0.0;
            for (const Rule& rule : grammar[i].rules) {
                for (const Tile& quarter : rule.quarters) {
                    values[i] += rule.probability / 4 * finer[quarter.symbol];
                }
            }
        }
    }
    return values;
}

} // namespace

std::size_t rule_count(const Grammar& grammar) {
    std::size_t count = 0;
    for (const Symbol& symbol : grammar) {
        count += symbol.rules.size();
    }
    return count;
}

std::vector<Tile> derive(const Grammar& grammar, int levels, std::uint64_t seed) {
    Random random(seed);
    std::vector<Tile> tiles(1);
    for (int side = 1; side < 1 << levels; side *= 2) {
        std::vector<Tile> finer(4 * tiles.size());
        for (int i = 0; i < std::ssize(tiles); ++i) {
            const auto [symbol, turn] = tiles[i];
            const std::vector<Rule>& rules = grammar[symbol].rules;
            const std::size_t choice =
                lines::pick(rules, [](const Rule& rule) { return rule.probability; }, random.bits());
            for (const glm::ivec2 corner : {glm::ivec2(0, 0), {1, 0}, {0, 1}, {1, 1}}) {
                const glm::ivec2 own = turned(corner, 2, turn);
                const Tile quarter = rules.empty() ? Tile{symbol} : rules[choice].quarters[2 * own.y + own.x];
                finer[(i / side * 2 + corner.y) * 2 * side + i % side * 2 + corner.x] = {
                    quarter.symbol, within(quarter.turn, turn)};
            }
        }
        tiles = std::move(finer);
    }
    return tiles;
}

std::vector<glm::dvec3> mean_light(const Grammar& grammar, int levels) {
    std::vector<glm::dvec3> light(grammar.size());
    std::ranges::transform(grammar, light.begin(),
                           [](const Symbol& symbol) { return linear_from_srgb(symbol.srgb); });
    return averaged(grammar, std::move(light), levels);
}

std::optional<double> dimension_of(const Grammar& grammar) {
    constexpr int stride = 48;
    std::vector<double> detail(grammar.size());
    std::ranges::transform(grammar, detail.begin(),
                           [](const Symbol& symbol) { return symbol.rules.empty() ? 0 : 1; });
    detail = averaged(grammar, std::move(detail), stride);
    const double dimension =
        2 + std::log2(averaged(grammar, detail, stride).front() / detail.front()) / stride;
    return dimension > -1e-9 ? std::optional(dimension) : std::nullopt;
}

} // namespace fernlight::quadtree
