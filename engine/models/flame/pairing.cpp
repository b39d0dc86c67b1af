#include "models/flame/pairing.hpp"

#include "models/geometry/assignment.hpp"
#include "models/geometry/linear_algebra.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace fernlight::flame {
namespace {

double map_distance(const Affine& a, const Affine& b) {
    const double squares =
        squared_norm(a.linear - b.linear) + glm::dot(a.offset - b.offset, a.offset - b.offset);
    return squares / (1 + squares / 4) + (differ_in_handedness(a.linear, b.linear, 2) ? 2 : 0);
}

/// Returns 0 for the same mixture of variations, and 2 if they have no variation in common. A weight or
/// parameter that would pass through 0 increases the distance.
double mixture_distance(const Xform& a, const Xform& b) {
    const auto total = [](const Xform& xform) {
        return std::transform_reduce(xform.terms.begin(), xform.terms.end(), 1e-9, std::plus(),
                                     [](const Term& term) { return std::abs(term.weight); });
    };
    double distance = 2;
    for (const Term& term : a.terms) {
        if (const Term* other = b.find(term.variation)) {
            const bool keeps_signs =
                term.weight * other->weight > 0 &&
                std::ranges::equal(term.parameters, other->parameters,
                                   [](double first, double second) { return first * second >= 0; });
            distance -= (keeps_signs ? 2 : -1) *
                        std::min(std::abs(term.weight) / total(a), std::abs(other->weight) / total(b));
        }
    }
    return distance;
}

double pairing_cost(const Xform& a, const Xform& b) {
    return 3 * mixture_distance(a, b) + map_distance(a.map.transform, b.map.transform) +
           map_distance(a.post.value_or(flat_similarity()), b.post.value_or(flat_similarity())) +
           4 * std::pow(std::sqrt(a.map.probability) - std::sqrt(b.map.probability), 2) +
           std::abs(a.opacity - b.opacity);
}

/// Returns, for each xform of `shorter`, the index of its partner in `longer`.
std::vector<std::size_t> partners_in(const Flame& shorter, const Flame& longer, Matching matching,
                                     bool revolve) {
    if (matching != Matching::optimal) {
        std::vector<std::size_t> partners(shorter.xforms.size());
        std::iota(partners.begin(), partners.end(), 0);
        return partners;
    }
    CostMatrix costs;
    for (const Xform& row : shorter.xforms) {
        std::ranges::transform(
            longer.xforms, std::back_inserter(costs.emplace_back()), [&](const Xform& column) {
                return pairing_cost(row, column) + (revolve && row.revolves != column.revolves ? 20 : 0);
            });
    }
    return cheapest_assignment(costs);
}

Affine map_between(const Affine& a, const Affine& b, Blending blending, double amount) {
    return {blending == Blending::polar ? blend_polar(a.linear, b.linear, 2, amount)
                                        : a.linear + (b.linear - a.linear) * amount,
            glm::mix(a.offset, b.offset, amount)};
}

Xform xform_between(const Xform& a, const Xform& b, Blending blending, double amount) {
    Xform xform = a;
    xform.map = {map_between(a.map.transform, b.map.transform, blending, amount),
                 std::lerp(a.map.probability, b.map.probability, amount),
                 std::lerp(a.map.color, b.map.color, amount)};
    xform.color_speed = std::lerp(a.color_speed, b.color_speed, amount);
    xform.opacity = std::lerp(a.opacity, b.opacity, amount);
    if (a.post || b.post) {
        xform.post = map_between(a.post.value_or(flat_similarity()), b.post.value_or(flat_similarity()),
                                 blending, amount);
    }
    for (Term& term : xform.terms) {
        term.weight *= 1 - amount;
    }
    for (Term term : b.terms) {
        const Term* first = a.find(term.variation);
        term.weight = std::lerp(first != nullptr ? first->weight : 0, term.weight, amount);
        for (std::size_t i = 0; first != nullptr && i < term.parameters.size(); ++i) {
            term.parameters[i] = std::lerp(first->parameters[i], term.parameters[i], amount);
        }
        xform.put(std::move(term));
    }
    return xform;
}

/// Returns a flame with one xform for each pair. Where `own` has no xform, the xform of `other` is used with
/// probability 0.
Flame aligned_to_pairs(const Flame& own, const Flame& other, const std::vector<Pair>& pairs, bool is_from) {
    const auto has_chaos_row = [](const Xform& xform) { return !xform.chaos.empty(); };
    const bool has_chaos =
        std::ranges::any_of(own.xforms, has_chaos_row) || std::ranges::any_of(other.xforms, has_chaos_row);
    const auto mine = is_from ? &Pair::from : &Pair::to;
    const auto theirs = is_from ? &Pair::to : &Pair::from;
    Flame flame;
    for (const Pair& pair : pairs) {
        const bool is_own = (pair.*mine).has_value();
        const auto side = is_own ? mine : theirs;
        const Xform& source = (is_own ? own : other).xforms[(pair.*side).value_or(0)];
        Xform& xform = flame.xforms.emplace_back(source);
        xform.map.probability = is_own ? source.map.probability : 0;
        xform.chaos.clear();
        for (std::size_t i = 0; has_chaos && i < pairs.size(); ++i) {
            xform.chaos.push_back(source.chaos_to((pairs[i].*side).value_or(max_maps)));
        }
    }
    return flame;
}

} // namespace

std::vector<Pair> pair_xforms(const Flame& from, const Flame& to, Matching matching, bool revolve) {
    const bool grows = from.xforms.size() < to.xforms.size();
    const Flame& shorter = grows ? from : to;
    const Flame& longer = grows ? to : from;
    std::vector<Pair> pairs(longer.xforms.size());
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        pairs[i].from = i;
    }
    for (std::size_t i = 0; const std::size_t partner : partners_in(shorter, longer, matching, revolve)) {
        const bool joins = !revolve || shorter.xforms[i].revolves == longer.xforms[partner].revolves ||
                           pairs.size() == max_maps;
        (joins ? pairs[partner] : pairs.emplace_back()).to = i++;
    }
    for (Pair& pair : pairs) {
        pair = grows ? Pair{pair.to, pair.from} : pair;
    }
    return pairs;
}

std::vector<Pair> no_pairs(const Flame& from, const Flame& to) {
    std::vector<Pair> pairs(from.xforms.size() + to.xforms.size());
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        pairs[i] = i < from.xforms.size() ? Pair{.from = i} : Pair{.to = i - from.xforms.size()};
    }
    return pairs;
}

Flame blended(const Flame& from, const Flame& to, const std::vector<Pair>& pairs, Blending blending,
              double amount) {
    Flame flame = aligned_to_pairs(from, to, pairs, true);
    const Flame end = aligned_to_pairs(to, from, pairs, false);
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        Xform& xform = flame.xforms[i] = xform_between(flame.xforms[i], end.xforms[i], blending, amount);
        for (std::size_t next = 0; next < xform.chaos.size(); ++next) {
            xform.chaos[next] = std::lerp(xform.chaos[next], end.xforms[i].chaos[next], amount);
        }
    }
    if (from.final || to.final) {
        const Xform identity{
            .map = {flat_similarity(), 0, (from.final ? from.final : to.final).value_or(Xform()).map.color},
            .color_speed = 0};
        flame.final =
            xform_between(from.final.value_or(identity), to.final.value_or(identity), blending, amount);
    }
    flame.rotation =
        from.rotation + amount * std::remainder(to.rotation - from.rotation, 2 * std::numbers::pi);
    return flame;
}

} // namespace fernlight::flame
