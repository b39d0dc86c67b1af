#include "models/lines/blend.hpp"

#include "models/geometry/assignment.hpp"
#include "models/lines/pattern.hpp"

#include <algorithm>
#include <map>

namespace fernlight::lines {
namespace {

std::vector<Segment> chords_of(std::span<const Part> parts) {
    std::vector<Segment> chords(parts.size());
    std::ranges::transform(parts, chords.begin(), &Part::chord);
    return chords;
}

bool is_joined(std::span<const Part> parts) {
    return std::ranges::adjacent_find(parts, [](const Part& a, const Part& b) {
               return glm::distance(a.chord().to, b.chord().from) > same_point;
           }) == parts.end();
}

Part shrunk_to(Part part, Point point, double position) {
    part.start = position;
    part.span = 0;
    part.shape = no_shape;
    return with_chord(part, {point, point});
}

/// Returns the parts flattened onto the single `line` that they grow from, and whether they then cover that
/// line.
std::pair<std::vector<Part>, bool> flattened_onto(ShapeId line, std::span<const Part> parts) {
    const std::vector<Segment> chords = chords_of(parts);
    const bool chain = is_chain(chords);
    const bool grows = covers_base(chords);
    double total = 1e-300;
    for (const Segment& chord : chords) {
        total += chord.length();
    }
    std::vector<Part> flattened;
    for (double passed = 0; const Part& part : parts) {
        const Segment chord = part.chord();
        glm::dvec2 ends = glm::clamp(glm::dvec2(chord.from.x, chord.to.x), 0.0, 1.0);
        if (chain) {
            ends = glm::dvec2(passed, passed + chord.length()) / total;
            passed += chord.length();
        } else if (grows && !lies_on_base(chord)) {
            ends = glm::dvec2(ends[std::abs(chord.from.y) <= std::abs(chord.to.y) ? 0 : 1]);
        }
        flattened.push_back(with_chord({.start = std::min(ends[0], ends[1]),
                                        .span = std::abs(ends[1] - ends[0]),
                                        .shape = line,
                                        .slot = part.slot},
                                       {{ends[0], 0}, {ends[1], 0}}));
    }
    return {flattened, chain || grows};
}

/// Returns the parts of `few` in the order of their partners in `many`. A part of `many` that has no partner
/// gets a part of zero length.
std::vector<Part> paired_with(std::span<const Part> many, std::span<const Part> few) {
    const bool in_order = is_joined(many) && is_joined(few);
    if (many.size() == few.size() && (in_order || chords_of(many) == chords_of(few))) {
        return {few.begin(), few.end()};
    }
    CostMatrix cost;
    for (const Part& one : few) {
        std::ranges::transform(many, std::back_inserter(cost.emplace_back()), [&](const Part& other) {
            const Point starts = one.chord().from - other.chord().from;
            const Point ends = one.chord().to - other.chord().to;
            return glm::dot(starts, starts) + glm::dot(ends, ends);
        });
    }
    std::vector<Part> paired(many.size());
    if (!few.empty()) {
        const std::vector<std::size_t> partners =
            (in_order ? cheapest_ordered_assignment : cheapest_assignment)(cost);
        for (std::size_t i = 0; i < few.size(); ++i) {
            paired[partners[i]] = few[i];
        }
    }
    Point joint = few.empty() ? Point(0) : few.front().chord().from;
    double position = 0;
    for (std::size_t i = 0; i < many.size(); ++i) {
        if (paired[i].shape != no_shape) {
            joint = paired[i].chord().to;
            position = paired[i].start + paired[i].span;
        } else {
            paired[i] = in_order && !few.empty() ? shrunk_to(many[i], joint, position)
                                                 : shrunk_to(many[i], many[i].chord().from, many[i].start);
        }
    }
    return paired;
}

class Blender {
public:
    Blender(const Derivation& from, const Derivation& to, double amount)
        : sides_{&from, &to}, amount_(amount) {
        result_.root = mixed({from.root, to.root});
    }

    Derivation result() && { return std::move(result_); }

private:
    using Pair = std::array<ShapeId, 2>;

    const Shape& shape_on(std::size_t side, Pair pair) const { return (*sides_[side])[pair[side]]; }

    /// Returns the factor on a part's width. A shape that only one figure has becomes thinner as the blend
    /// nears the other figure.
    float width_factor(Pair pair) const {
        if (pair[0] != no_shape && pair[1] != no_shape) {
            return 1;
        }
        return static_cast<float>(std::min(2 * (pair[0] == no_shape ? amount_ : 1 - amount_), 1.0));
    }

    Part between(const Part& from, const Part& to) {
        const Pair pair{from.shape, to.shape};
        const auto amount = static_cast<float>(amount_);
        return with_chord({.start = std::lerp(from.start, to.start, amount_),
                           .span = std::lerp(from.span, to.span, amount_),
                           .shape = mixed(pair),
                           .slot = to.slot,
                           .depth = std::lerp(from.depth, to.depth, amount),
                           .ink = width_factor(pair) * std::lerp(from.ink, to.ink, amount)},
                          {glm::mix(from.chord().from, to.chord().from, amount_),
                           glm::mix(from.chord().to, to.chord().to, amount_)});
    }

    /// Returns one partner from the figure `other` for each part of `own`. If that figure has more parts,
    /// `own` is padded to match.
    std::vector<Part> partners_for(std::vector<Part>& own, std::size_t other, Pair pair,
                                   std::size_t choice) const {
        const Shape& shape = shape_on(other, pair);
        if (pair[other] == no_shape) {
            std::vector<Part> same = own;
            std::ranges::for_each(same, [](Part& part) { part.shape = no_shape; });
            return same;
        }
        if (shape.choices == 0) {
            auto [flattened, covers] = flattened_onto(pair[other], own);
            if (!covers) {
                std::ranges::for_each(flattened, [](Part& part) { part.shape = no_shape; });
                own.push_back({.turn = {{1, 0}}});
                flattened.push_back({.turn = {{1, 0}}, .shape = pair[other]});
            }
            return flattened;
        }
        const std::span<const Part> theirs =
            sides_[other]->parts_of(sides_[other]->choices_of(shape)[choice % shape.choices]);
        if (theirs.size() <= own.size()) {
            return paired_with(own, theirs);
        }
        own = paired_with(theirs, own);
        return {theirs.begin(), theirs.end()};
    }

    ShapeId mixed(Pair pair) {
        if (const auto known = memo_.find(pair); known != memo_.end()) {
            return known->second;
        }
        const Shape& from = shape_on(0, pair);
        const Shape& to = shape_on(1, pair);
        if (from.choices + to.choices == 0) {
            const double amount = pair[0] == no_shape || pair[1] == no_shape ? to.segments : amount_;
            return memo_[pair] = result_.add_line(
                       {{1, 0}}, std::lerp(from.symbol, to.symbol, static_cast<float>(amount)));
        }
        const std::size_t leader = to.choices >= from.choices ? 1 : 0;
        std::vector<Production> productions;
        for (const Choice& choice : sides_[leader]->choices_of(shape_on(leader, pair))) {
            std::array<std::vector<Part>, 2> parts;
            std::ranges::copy(sides_[leader]->parts_of(choice), std::back_inserter(parts[leader]));
            parts[1 - leader] = partners_for(parts[leader], 1 - leader, pair, productions.size());
            Production& production = productions.emplace_back(Production{choice.probability});
            std::ranges::transform(parts[0], parts[1], std::back_inserter(production.parts),
                                   [&](const Part& a, const Part& b) { return between(a, b); });
        }
        return memo_[pair] = result_.add(productions);
    }

    std::array<const Derivation*, 2> sides_;
    double amount_;
    Derivation result_;
    std::map<Pair, ShapeId> memo_{{{no_shape, no_shape}, no_shape}};
};

} // namespace

Derivation blend(const Derivation& from, const Derivation& to, double amount) {
    return Blender(from, to, amount).result();
}

} // namespace fernlight::lines
