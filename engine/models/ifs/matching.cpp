#include "models/ifs/matching.hpp"

#include "models/geometry/assignment.hpp"
#include "models/geometry/linear_algebra.hpp"
#include "models/ifs/attractor.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace fernlight {
namespace {

/// Probabilities within this ratio of the largest of their group count as tied.
constexpr double near_tie = 0.9;

/// A system with its moments. Its standard form has the attractor centred on the origin, with size 1.
struct MeasuredSystem {
    explicit MeasuredSystem(Ifs given) : system(std::move(given)), moments(measure_moments(system)) {}

    Affine standard(const Map& map) const { return map.transform.relative_to(moments.mean, moments.size()); }
    glm::dmat3 standard_covariance() const { return moments.covariance / trace(moments.covariance); }

    Ifs system;
    Moments moments;
};

/// The cost of a pair is the mean squared distance between the two maps' images of a point of the standard
/// attractor, plus penalties.
CostMatrix pairing_costs(const MeasuredSystem& rows, const MeasuredSystem& columns) {
    // A blend between a mirroring and a non-mirroring map passes through a singular map, which looks bad.
    constexpr double mirror_penalty = 8;
    // Keeps a frequent map from pairing with a rare one, which would make the whole figure pulse.
    constexpr double probability_penalty = 4;

    const glm::dmat3 covariance = (rows.standard_covariance() + columns.standard_covariance()) / 2.0;
    CostMatrix cost;
    for (const Map& row : rows.system.maps) {
        const Affine f = rows.standard(row);
        std::vector<double>& costs = cost.emplace_back();
        for (const Map& column : columns.system.maps) {
            const Affine g = columns.standard(column);
            const glm::dmat3 turn = f.linear - g.linear;
            const glm::dvec3 shift = f.offset - g.offset;
            double total = trace(turn * covariance * glm::transpose(turn)) + glm::dot(shift, shift);
            total +=
                probability_penalty * std::pow(std::sqrt(row.probability) - std::sqrt(column.probability), 2);
            if (differ_in_handedness(f.linear, g.linear, rows.system.dimension)) {
                total += mirror_penalty * std::sqrt(squared_norm(f.linear) * squared_norm(g.linear));
            }
            costs.push_back(total);
        }
    }
    return cost;
}

/// Returns, for each map of `shorter`, the index of its partner in `longer`.
std::vector<std::size_t> find_partners(const MeasuredSystem& shorter, const MeasuredSystem& longer,
                                       Matching matching) {
    switch (matching) {
    case Matching::optimal: return cheapest_assignment(pairing_costs(shorter, longer));
    case Matching::family: return cheapest_ordered_assignment(pairing_costs(shorter, longer));
    case Matching::index: break;
    }
    std::vector<std::size_t> partners(shorter.system.maps.size());
    std::iota(partners.begin(), partners.end(), 0);
    return partners;
}

/// Returns `shorter`, padded and reordered so that each map has the index of its partner in `longer`.
Ifs aligned(const MeasuredSystem& shorter, const MeasuredSystem& longer, Matching matching) {
    Ifs padded = longer.system;
    for (Map& dummy : padded.maps) {
        const glm::dvec3 shift = longer.standard(dummy).offset * shorter.moments.size();
        dummy.transform =
            affine_through(dummy.transform.linear, shorter.moments.mean, shorter.moments.mean + shift);
        dummy.probability = 0;
    }
    const std::vector<std::size_t> partners = find_partners(shorter, longer, matching);
    for (std::size_t i = 0; i < partners.size(); ++i) {
        padded.maps[partners[i]] = shorter.system.maps[i];
    }
    return padded;
}

} // namespace

Ifs in_family_order(Ifs system) {
    std::ranges::sort(system.maps, std::greater{}, [&](const Map& map) {
        return std::tuple(map.probability, row_from_map(map, system.dimension), map.color);
    });
    for (auto first = system.maps.begin(); first != system.maps.end();) {
        const double least = near_tie * first->probability;
        const auto last =
            std::find_if(first, system.maps.end(), [&](const Map& map) { return map.probability < least; });
        std::ranges::stable_sort(first, last, {}, [](const Map& map) {
            return std::pair(map.transform.linear[0][0] < 0, map.transform.linear[1][0] < 0);
        });
        first = last;
    }
    return system;
}

MatchedPair match_maps(const Ifs& from, const Ifs& to, Matching matching) {
    const MeasuredSystem start(matching == Matching::index ? from : in_family_order(from));
    const MeasuredSystem end(matching == Matching::index ? to : in_family_order(to));
    if (from.maps.size() < to.maps.size()) {
        return {aligned(start, end, matching), end.system};
    }
    return {start.system, aligned(end, start, matching)};
}

bool differ_in_handedness(const glm::dmat3& a, const glm::dmat3& b, int dimension) {
    constexpr double flat = 1e-12;
    const double first = determinant(a, dimension);
    const double second = determinant(b, dimension);
    return std::min(first, second) < -flat && std::max(first, second) > flat;
}

} // namespace fernlight
