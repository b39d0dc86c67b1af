#include "models/lines/pattern.hpp"

#include <algorithm>

namespace fernlight::lines {
namespace {

/// Whether the spectral radius of the matrix of offspring is below 1. That is so exactly if elimination in
/// the identity minus that matrix meets only positive pivots.
bool dies_out(std::size_t types, std::span<const Offspring> offspring, double power) {
    std::vector<std::vector<double>> rows(types, std::vector<double>(types));
    for (const Offspring& one : offspring) {
        rows[one.parent][one.child] -= one.copies * std::pow(one.ratio, power);
    }
    for (std::size_t k = 0; k < types; ++k) {
        const double pivot = 1 + rows[k][k];
        if (pivot <= 0) {
            return false;
        }
        for (std::size_t i = k + 1; i < types; ++i) {
            const double factor = rows[i][k] / pivot;
            for (std::size_t j = k + 1; j < types && factor != 0; ++j) {
                rows[i][j] -= factor * rows[k][j];
            }
        }
    }
    return true;
}

/// Each segment's part of the whole, so that equal stretches of a deep curve get equal parts.
std::vector<double> shares_of(std::span<const Segment> pattern) {
    std::vector<Offspring> offspring(pattern.size());
    std::ranges::transform(pattern, offspring.begin(),
                           [](const Segment& segment) { return Offspring{0, 0, segment.length()}; });
    const bool alike = std::ranges::all_of(
        offspring, [&](const Offspring& one) { return std::abs(one.ratio - offspring[0].ratio) < 1e-9; });
    const double power = alike || !is_chain(pattern) ? 1 : similarity_dimension(1, offspring).value_or(1);
    std::vector<double> shares;
    double sum = 0;
    for (const Offspring& one : offspring) {
        sum += shares.emplace_back(std::pow(one.ratio, power) + 1e-300);
    }
    std::ranges::for_each(shares, [&](double& share) { share /= sum; });
    return shares;
}

} // namespace

bool is_chain(std::span<const Segment> pattern) {
    Point reached(0);
    for (const Segment& segment : pattern) {
        if (glm::distance(segment.from, reached) > same_point) {
            return false;
        }
        reached = segment.to;
    }
    return glm::distance(reached, {1, 0}) <= same_point;
}

bool lies_on_base(const Segment& segment) {
    return std::ranges::all_of(std::array{segment.from, segment.to}, [](Point end) {
        return glm::distance(end, {std::clamp(end.x, 0.0, 1.0), 0}) <= same_point;
    });
}

bool covers_base(std::span<const Segment> pattern) {
    std::vector<std::pair<double, double>> stretches;
    for (const Segment& segment : pattern) {
        if (std::max(std::abs(segment.from.y), std::abs(segment.to.y)) <= same_point) {
            stretches.emplace_back(std::minmax(segment.from.x, segment.to.x));
        }
    }
    std::ranges::sort(stretches);
    double covered = 0;
    for (const auto& [low, high] : stretches) {
        covered = low <= covered + same_point ? std::max(covered, high) : covered;
    }
    return covered >= 1 - same_point;
}

Part with_chord(Part part, const Segment& chord) {
    part.offset = {chord.from};
    part.turn = {chord.span()};
    return part;
}

std::vector<Part> parts_for(std::span<const Segment> pattern, bool in_turn) {
    const std::vector<double> shares = in_turn ? shares_of(pattern) : std::vector<double>();
    std::vector<Part> parts;
    double passed = 0;
    for (std::uint32_t slot = 0; slot < pattern.size(); ++slot) {
        const Segment& segment = pattern[slot];
        parts.push_back(with_chord({.start = in_turn ? passed : glm::length(segment.from),
                                    .span = in_turn ? shares[slot] : segment.length(),
                                    .slot = slot,
                                    .depth = lies_on_base(segment) ? 0.0F : 1.0F},
                                   segment));
        passed += parts.back().span;
    }
    return parts;
}

std::optional<double> similarity_dimension(std::size_t types, std::span<const Offspring> offspring) {
    double low = 1e-9;
    double high = 64;
    if (dies_out(types, offspring, low) || !dies_out(types, offspring, high)) {
        return std::nullopt;
    }
    while (high - low > 1e-12) {
        const double middle = (low + high) / 2;
        (dies_out(types, offspring, middle) ? high : low) = middle;
    }
    return low;
}

} // namespace fernlight::lines
