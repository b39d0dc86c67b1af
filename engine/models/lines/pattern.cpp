#include "models/lines/pattern.hpp"

#include <algorithm>

namespace fernlight::lines {
namespace {

/// Whether the matrix of ratios, each raised to `power`, has a spectral radius below 1. That holds exactly if
/// Gaussian elimination of the identity minus that matrix meets only positive pivots.
bool is_subcritical(std::size_t types, std::span<const ScaledCopies> scaled_copies, double power) {
    std::vector<std::vector<double>> rows(types, std::vector<double>(types));
    for (const ScaledCopies& one : scaled_copies) {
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

/// Returns each segment's share of the positions, so that equally long pieces of a deep curve get equal
/// shares.
std::vector<double> shares_of(std::span<const Segment> pattern) {
    std::vector<ScaledCopies> scaled_copies(pattern.size());
    std::ranges::transform(pattern, scaled_copies.begin(),
                           [](const Segment& segment) { return ScaledCopies{0, 0, segment.length()}; });
    const bool alike = std::ranges::all_of(scaled_copies, [&](const ScaledCopies& one) {
        return std::abs(one.ratio - scaled_copies[0].ratio) < 1e-9;
    });
    const double power = alike || !is_chain(pattern) ? 1 : similarity_dimension(1, scaled_copies).value_or(1);
    std::vector<double> shares;
    double sum = 0;
    for (const ScaledCopies& one : scaled_copies) {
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
    std::vector<std::pair<double, double>> intervals;
    for (const Segment& segment : pattern) {
        if (std::max(std::abs(segment.from.y), std::abs(segment.to.y)) <= same_point) {
            intervals.emplace_back(std::minmax(segment.from.x, segment.to.x));
        }
    }
    std::ranges::sort(intervals);
    double covered = 0;
    for (const auto& [low, high] : intervals) {
        covered = low <= covered + same_point ? std::max(covered, high) : covered;
    }
    return covered >= 1 - same_point;
}

Part with_chord(Part part, const Segment& chord) {
    part.offset = {chord.from};
    part.turn = {chord.span()};
    return part;
}

std::vector<Part> parts_for(std::span<const Segment> pattern, bool sequential) {
    const std::vector<double> shares = sequential ? shares_of(pattern) : std::vector<double>();
    std::vector<Part> parts;
    double passed = 0;
    for (std::uint32_t slot = 0; slot < pattern.size(); ++slot) {
        const Segment& segment = pattern[slot];
        parts.push_back(with_chord({.start = sequential ? passed : glm::length(segment.from),
                                    .span = sequential ? shares[slot] : segment.length(),
                                    .slot = slot,
                                    .depth = lies_on_base(segment) ? 0.0F : 1.0F},
                                   segment));
        passed += parts.back().span;
    }
    return parts;
}

std::optional<double> similarity_dimension(std::size_t types, std::span<const ScaledCopies> scaled_copies) {
    double low = 1e-9;
    double high = 64;
    if (is_subcritical(types, scaled_copies, low) || !is_subcritical(types, scaled_copies, high)) {
        return std::nullopt;
    }
    while (high - low > 1e-12) {
        const double middle = (low + high) / 2;
        (is_subcritical(types, scaled_copies, middle) ? high : low) = middle;
    }
    return low;
}

} // namespace fernlight::lines
