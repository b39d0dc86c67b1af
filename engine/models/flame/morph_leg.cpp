#include "models/flame/morph_leg.hpp"

#include <algorithm>

namespace fernlight::flame {
namespace {

constexpr int leg_steps = 32;
constexpr std::size_t leg_points = 1600;

/// Floats cannot draw a figure that is smaller than this fraction of its distance from the origin.
constexpr double least_radius = 2e-3;

/// Evaluates a cubic B-spline that passes through its first and last points.
glm::dvec3 b_spline(const std::vector<glm::dvec3>& points, double amount) {
    const int last = static_cast<int>(points.size()) - 1;
    const int below = std::min(static_cast<int>(amount * last), last - 1);
    const double t = amount * last - below;
    const glm::dvec3& first = points[below];
    const glm::dvec3& second = points[below + 1];
    const glm::dvec3 before = below > 0 ? points[below - 1] : 2.0 * first - second;
    const glm::dvec3 after = below + 1 < last ? points[below + 2] : 2.0 * second - first;
    const auto pull = [](double share) { return share * share * share / 6; };
    return glm::mix(first, second, t) + pull(1 - t) * (before - 2.0 * first + second) +
           pull(t) * (first - 2.0 * second + after);
}

/// Returns a bulk's centre and logarithmic radius, relative to `frame`.
glm::dvec3 relative_to_frame(const Box& frame, const glm::dvec3& bulk) {
    return {glm::dvec2(bulk - frame.center()) / frame.radius(), bulk.z - std::log(frame.radius())};
}

} // namespace

Pose pose_of(const Flame& flame, const std::optional<Box>& frame, bool revolves) {
    Flame whole = with_expanded_symmetry(flame);
    const PointSample point_sample(whole, frame ? 2000 : 12000, revolves);
    return {std::move(whole), frame ? *frame : point_sample.bulk(), point_sample.colors()};
}

MorphLeg::Plan MorphLeg::try_plan(std::vector<Pair> pairs, Blending blending, bool revolves) const {
    Plan plan{std::move(pairs), blending};
    std::vector<double> coverages;
    for (int step = 0; step <= leg_steps; ++step) {
        const double amount = static_cast<double>(step) / leg_steps;
        const PointSample point_sample(blended(from_.flame, to_.flame, plan.pairs, blending, amount),
                                       leg_points, revolves);
        const double radius =
            std::max(point_sample.radius(), least_radius * (1e-3 + glm::length(point_sample.middle())));
        const Box frame = frame_at(amount);
        const Box bulk = point_sample.bulk();
        const glm::dvec2 shares = glm::dvec2(bulk.half()) / glm::dvec2(frame.half());
        plan.bulks.emplace_back(glm::dvec2(bulk.center()),
                                std::log(std::max(shares.x, shares.y) * frame.radius()));
        const glm::dvec3 middle(point_sample.middle(), 0);
        coverages.push_back(point_sample.coverage(Box{middle, middle}.grown(glm::dvec3(2 * radius)), 24));
    }
    const double enough = std::clamp(0.6 * std::min(coverages.front(), coverages.back()), 0.01, 0.12);
    plan.quality = std::ranges::min(coverages) / enough;
    for (int step = 0; step < leg_steps; ++step) { // The frame cannot follow a sudden jump.
        const glm::dvec3 change = plan.bulks[step + 1] - plan.bulks[step];
        const double jump =
            std::abs(change.z) +
            glm::length(glm::dvec2(change)) / std::exp(std::max(plan.bulks[step].z, plan.bulks[step + 1].z));
        plan.quality = std::min(plan.quality, 0.7 / std::max(jump, 1e-9));
    }
    return plan;
}

MorphLeg::MorphLeg(Pose from, Pose to, Matching matching, Blending blending, bool revolves)
    : from_(std::move(from)), to_(std::move(to)) {
    const std::vector<Pair> pairs = pair_xforms(from_.flame, to_.flame, matching, revolves);
    plan_ = try_plan(pairs, blending, revolves);
    const std::array<std::pair<std::vector<Pair>, Blending>, 2> others{
        {{pairs, blending == Blending::polar ? Blending::linear : Blending::polar},
         {no_pairs(from_.flame, to_.flame), blending}}};
    for (const auto& [other_pairs, other_blending] : others) {
        if (plan_.quality < 1 && other_pairs.size() <= max_maps) {
            Plan other = try_plan(other_pairs, other_blending, revolves);
            plan_ = other.quality > plan_.quality ? std::move(other) : plan_;
        }
    }
}

Box MorphLeg::frame_at(double amount) const {
    return {glm::mix(from_.frame.low, to_.frame.low, amount),
            glm::mix(from_.frame.high, to_.frame.high, amount)};
}

Pose MorphLeg::at(double amount) const {
    amount = std::clamp(amount, 0.0, 1.0);
    Pose pose{blended(from_.flame, to_.flame, plan_.pairs, plan_.blending, amount),
              frame_at(amount),
              {std::lerp(from_.colors.mean, to_.colors.mean, amount),
               std::lerp(from_.colors.deviation, to_.colors.deviation, amount)}};
    glm::dvec3 wanted = glm::mix(relative_to_frame(from_.frame, plan_.bulks.front()),
                                 relative_to_frame(to_.frame, plan_.bulks.back()), amount);
    // An author's frame may show a detail, or leave a wide margin. That suits only the author's flame, so
    // intermediate flames move toward a fitted frame.
    const glm::dvec3 fitting(0, 0, std::clamp(wanted.z, std::log(0.8), std::log(1.2)));
    wanted = glm::mix(fitting, wanted, std::pow(2 * amount - 1, 8));

    const glm::dvec3 bulk = b_spline(plan_.bulks, amount);
    pose.enlargement = pose.frame.radius() * std::exp(wanted.z - bulk.z);
    pose.shift = glm::dvec2(pose.frame.center()) + pose.frame.radius() * glm::dvec2(wanted) -
                 pose.enlargement * glm::dvec2(bulk);
    return pose;
}

} // namespace fernlight::flame
