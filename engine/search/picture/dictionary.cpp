#include "search/picture/dictionary.hpp"

#include <glm/exponential.hpp>

#include <algorithm>
#include <cmath>

namespace fernlight::search {
namespace {

constexpr int lightness_steps = 1024;
/// Less than the effect of one 8-bit step in one channel of one cell of a thumbnail.
constexpr float rounding_noise = 1e-9F;

int lightness_of(const Pyramid::Cell& cell) {
    return std::clamp(static_cast<int>((cell.srgb.x + cell.srgb.y + cell.srgb.z) / 3 * lightness_steps), 0,
                      lightness_steps - 1);
}

} // namespace

Dictionary::Dictionary(const Pyramid& pyramid, double tolerance)
    : pyramid_(&pyramid), tolerance_(static_cast<float>(tolerance)), by_lightness_(lightness_steps) {}

Dictionary::Entry Dictionary::entry_for(const Square& square) const {
    Entry entry{square};
    const Pyramid::Cell& whole = (*pyramid_)[square];
    for (int levels = 0; levels <= levels_known(square); ++levels) {
        const int side = 1 << levels;
        glm::vec2 variances(0);
        for (int i = 0; i < side * side; ++i) {
            const Pyramid::Cell& cell = (*pyramid_)[square.part(levels, {i % side, i / side})];
            variances += glm::vec2(squared_difference(cell.srgb, whole.srgb), cell.spread);
        }
        entry.deviations[levels] = glm::sqrt(variances) / static_cast<float>(side);
    }
    return entry;
}

void Dictionary::compare(const Entry& entry, int symbol, quadtree::Turn turns, float& bound,
                         std::optional<quadtree::Tile>& best) const {
    const Entry& other = entries_[symbol];
    const int levels = levels_known(entry.square);
    const float of_means = squared_difference((*pyramid_)[entry.square].srgb, (*pyramid_)[other.square].srgb);
    if (of_means >= bound || levels_known(other.square) < levels) {
        return;
    }
    const glm::vec2 gaps = entry.deviations[levels] - other.deviations[levels];
    // Detail finer than a pixel is unknown, so it is not compared.
    const float of_detail = entry.square.level + levels < pyramid_->levels() ? gaps.y * gaps.y : 0;
    const int side = 1 << levels;
    const auto cells = static_cast<float>(side * side);
    for (quadtree::Turn turn = 0;
         turn < (levels > 0 ? turns : 1) && of_means + gaps.x * gaps.x + of_detail < bound; ++turn) {
        float distance = of_detail;
        for (int i = 0; i < side * side && distance < bound; ++i) {
            const glm::ivec2 cell(i % side, i / side);
            distance += squared_difference(
                            (*pyramid_)[entry.square.part(levels, cell)].srgb,
                            (*pyramid_)[other.square.part(levels, quadtree::turned(cell, side, turn))].srgb) /
                        cells;
        }
        if (distance < bound) {
            bound = distance;
            best = {symbol, turn};
        }
    }
}

std::optional<quadtree::Tile> Dictionary::match(const Square& square, int favourite) const {
    const Pyramid::Cell& cell = (*pyramid_)[square];
    if (cell.figure == 0) {
        return background_ ? std::optional(quadtree::Tile{*background_}) : std::nullopt;
    }
    const Entry entry = entry_for(square);
    // Larger squares get a smaller tolerance, because an error in them is more visible.
    const float tolerance =
        tolerance_ * std::exp2(-0.25F * static_cast<float>(
                                            std::max(pyramid_->levels() - square.level - moment_levels, 0)));
    float bound = tolerance * tolerance + rounding_noise;
    std::optional<quadtree::Tile> best;
    compare(entry, favourite, 1, bound, best);
    if (best && (levels_known(square) > 0 || bound < 1e-4F)) {
        return best;
    }
    // Searches outward from the square's own lightness, until the difference in lightness alone exceeds the
    // bound.
    const int middle = lightness_of(cell);
    for (int away = 0;
         away < lightness_steps && static_cast<float>(away - 1) < std::sqrt(bound) * lightness_steps;
         ++away) {
        for (const int step : {middle - away, middle + away + 1}) {
            for (std::size_t i = 0; step >= 0 && step < lightness_steps && i < by_lightness_[step].size();
                 ++i) {
                compare(entry, by_lightness_[step][i], 8, bound, best);
            }
        }
    }
    return best;
}

quadtree::Tile Dictionary::add(const Square& square) {
    const auto symbol = static_cast<int>(entries_.size());
    entries_.push_back(entry_for(square));
    if (const Pyramid::Cell& cell = (*pyramid_)[square]; cell.figure == 0) {
        background_ = symbol;
    } else {
        by_lightness_[lightness_of(cell)].push_back(symbol);
    }
    return {symbol};
}

} // namespace fernlight::search
