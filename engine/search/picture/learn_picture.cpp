#include "search/picture/learn_picture.hpp"

#include "search/picture/dictionary.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>
#include <deque>

namespace fernlight::search {
namespace {

using quadtree::Tile;

constexpr double default_tolerance = 0.25;
/// More rules for one symbol would lengthen the text and add little variety.
constexpr std::size_t max_counted_rules = 16;

struct CandidateGrammar {
    quadtree::Grammar grammar;
    /// The description length of the rules, plus that of the picture's choices among them.
    double bits = 0;
};

/// Traverses the quad-tree breadth first, so that large squares enter the dictionary first.
class Inference {
public:
    Inference(const Pyramid& pyramid, double tolerance)
        : pyramid_(&pyramid), dictionary_(pyramid, tolerance * pyramid.contrast()) {}

    /// Returns nothing if the grammar would exceed its limits.
    std::optional<CandidateGrammar> run(const ProgressCallback& report) && {
        open_.emplace_back(Square(), add(Square()));
        for (std::size_t done = 0; !open_.empty(); open_.pop_front(), ++done) {
            count_rule(open_.front().first, open_.front().second);
            if (dictionary_.size() > quadtree::max_symbols || rules_ > quadtree::max_rules) {
                return std::nullopt;
            }
            if (done % 64 == 0) {
                report(static_cast<double>(done) / static_cast<double>(done + 2 * open_.size()));
            }
        }
        return finished();
    }

private:
    Tile add(const Square& square) {
        grammar_.push_back({grammar_.empty() ? "S" : std::to_string(grammar_.size()),
                            glm::round(255.0 * glm::dvec3((*pyramid_)[square].srgb)) / 255.0});
        grammar_.back().name = (*pyramid_)[square].figure == 0 ? "_" : grammar_.back().name;
        return dictionary_.add(square);
    }

    /// Whether the square's quarters count toward the rules of its symbol. A small square that matches a
    /// larger one does not count, because it says nothing about the larger square's finer levels.
    bool is_evidence(const Square& square, Tile tile) const {
        return (*pyramid_)[square].figure > 0 && square.level < pyramid_->levels() &&
               dictionary_.levels_known(square) == dictionary_.levels_known(dictionary_[tile.symbol]);
    }

    /// Until `finished` normalises them, the rules' probabilities hold counts.
    void count_rule(Square square, Tile tile) {
        const bool has_room = grammar_[tile.symbol].rules.size() < max_counted_rules;
        quadtree::Rule rule;
        std::vector<std::pair<Square, Tile>> quarters;
        for (const glm::ivec2 corner : {glm::ivec2(0, 0), {1, 0}, {0, 1}, {1, 1}}) {
            const Square part = square.part(1, corner);
            const std::optional<Tile> known = dictionary_.match(part, tile.symbol);
            if (!known && !has_room) {
                return;
            }
            const Tile found = quarters.emplace_back(part, known ? *known : add(part)).second;
            const bool is_plain =
                (*pyramid_)[part].figure == 0 || dictionary_.levels_known(dictionary_[found.symbol]) == 0;
            const glm::ivec2 own = quadtree::turned(corner, 2, tile.turn);
            rule.quarters[2 * own.y + own.x] = {
                found.symbol, is_plain ? 0 : quadtree::within(found.turn, quadtree::inverse(tile.turn))};
        }
        std::vector<quadtree::Rule>& rules = grammar_[tile.symbol].rules;
        if (const auto same = std::ranges::find(rules, rule.quarters, &quadtree::Rule::quarters);
            same != rules.end()) {
            ++same->probability;
        } else if (has_room) {
            rules.push_back(rule);
            ++rules_;
        } else {
            return;
        }
        std::ranges::copy_if(quarters, std::back_inserter(open_),
                             [&](const auto& one) { return is_evidence(one.first, one.second); });
    }

    CandidateGrammar finished() {
        double bits = 4 * static_cast<double>(rules_) * (3 + std::log2(static_cast<double>(grammar_.size())));
        for (int index = 0; quadtree::Symbol & symbol : grammar_) {
            std::vector<quadtree::Rule>& rules = symbol.rules;
            double sum = 0;
            std::ranges::for_each(rules, [&](const quadtree::Rule& rule) { sum += rule.probability; });
            for (quadtree::Rule& rule : rules) {
                bits -= rule.probability * std::log2(rule.probability / sum);
                rule.probability /= sum;
            }
            std::ranges::stable_sort(rules, std::greater(), &quadtree::Rule::probability);
            if (rules.size() == 1 && std::ranges::count(rules[0].quarters, index, &Tile::symbol) == 4) {
                rules.clear();
            }
            ++index;
        }
        return {std::move(grammar_), bits};
    }

    const Pyramid* pyramid_;
    Dictionary dictionary_;
    quadtree::Grammar grammar_;
    std::size_t rules_ = 0;
    std::deque<std::pair<Square, Tile>> open_;
};

double error_of(const quadtree::Grammar& grammar, const Pyramid& pyramid) {
    double sum = 0;
    for (std::size_t i = 0; const Tile tile : derive(grammar, pyramid.levels(), 1)) {
        sum += squared_difference(grammar[tile.symbol].srgb, pyramid.pixels()[i++].srgb);
    }
    return std::sqrt(sum / static_cast<double>(pyramid.pixels().size()));
}

} // namespace

LearnedGrammar learn_picture(const Picture8& picture, std::optional<double> tolerance,
                             const ProgressCallback& report) {
    const Pyramid pyramid(picture);
    const bool chooses = !tolerance && pyramid.has_two_colors();
    double used = tolerance.value_or(chooses ? 0 : default_tolerance);
    std::optional<CandidateGrammar> candidate = Inference(pyramid, used).run(report);
    while (!candidate) {
        used = std::max(1.5 * used, 0.1);
        candidate = Inference(pyramid, used).run(report);
    }
    if (std::optional<CandidateGrammar> coarse =
            chooses ? Inference(pyramid, max_tolerance).run(report) : std::nullopt) {
        // The exact grammar also describes the finest levels. The coarse grammar's cost is scaled up to
        // include its choices at those levels.
        const double last_levels = std::pow(2, (Dictionary::moment_levels - 1) * pyramid.box_dimension());
        if (coarse->bits * last_levels < candidate->bits) {
            used = max_tolerance;
            candidate = std::move(coarse);
        }
    }
    const double error = error_of(candidate->grammar, pyramid);
    return {std::move(candidate->grammar), pyramid.levels(), used, error < 1e-6 ? 0 : error,
            pyramid.box_dimension()};
}

} // namespace fernlight::search
