#include "models/petri/chaos.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <ranges>

namespace fernlight::petri {
namespace {

constexpr std::size_t sampled_walk_count = 16;
constexpr std::size_t sampled_walk_steps = 768;
constexpr std::size_t sampled_walk_warm_up = 128;

} // namespace

double ChaosNet::color_of(const Marking& marking) const {
    double sum = 0;
    double tokens = 0;
    for (std::size_t place = 0; place < marking.size(); ++place) {
        const double weight = place_colors[place] < 0 ? 0 : std::min(marking[place], max_coloring_tokens);
        sum += weight * place_colors[place];
        tokens += weight;
    }
    return tokens > 0 ? sum / tokens : 0.5;
}

std::vector<glm::dvec2> regular_polygon(std::size_t corners) {
    std::vector<glm::dvec2> vertices;
    for (std::size_t i = 0; i < corners; ++i) {
        const double steps = static_cast<double>(i) + (corners % 2 == 0 ? 0.5 : 0);
        const double angle = 2 * std::numbers::pi * steps / static_cast<double>(corners);
        vertices.emplace_back(std::sin(angle), std::cos(angle));
    }
    return vertices;
}

Affine move_toward(glm::dvec2 vertex, double ratio, double radians) {
    const double along = (1 - ratio) * std::cos(radians);
    const double across = (1 - ratio) * std::sin(radians);
    return affine_through(glm::dmat3(along, across, 0, -across, along, 0, 0, 0, 0), {vertex, 0}, {vertex, 0});
}

double transition_color(std::size_t transition, std::size_t transitions) {
    return transitions < 2 ? 0.5 : static_cast<double>(transition) / static_cast<double>(transitions - 1);
}

std::vector<double> default_place_colors(const Rules& rules, std::size_t places) {
    // x sums the weighted colours, and y the weights.
    std::vector<glm::dvec2> sums(places, glm::dvec2(0));
    for (std::size_t transition = 0; transition < rules.size(); ++transition) {
        for (const Effect& effect : rules[transition].effects) {
            const double weight = effect.change > 0 ? 1 : 1e-3;
            sums[effect.place] += weight * glm::dvec2(transition_color(transition, rules.size()), 1);
        }
    }
    std::vector<double> colors(places);
    std::ranges::transform(sums, colors.begin(),
                           [](glm::dvec2 sum) { return sum.y > 0 ? sum.x / sum.y : -1; });
    return colors;
}

SampledWalks::SampledWalks(const ChaosNet& chaos_net) : walks_(sampled_walk_count) {
    Random random(1);
    for (std::vector<Step>& walk : walks_) {
        Marking marking = chaos_net.initial;
        while (walk.size() < sampled_walk_steps) {
            const std::vector<int> enabled = enabled_in(chaos_net.rules, marking);
            if (enabled.empty()) {
                marking = chaos_net.initial;
                continue;
            }
            const int transition = enabled[random.below(enabled.size())];
            if (!chaos_net.rules[transition].fire(marking)) {
                marking = chaos_net.initial;
            }
            walk.push_back({transition, chaos_net.color_of(marking)});
            entropy_ += std::log(enabled.size()) / (sampled_walk_count * sampled_walk_steps);
        }
    }
}

std::vector<glm::dvec3> SampledWalks::points(const Ifs& maps) const {
    std::vector<glm::dvec3> points;
    points.reserve(sampled_walk_count * sampled_walk_steps);
    for (const std::vector<Step>& walk : walks_) {
        glm::dvec3 point = points.empty() ? glm::dvec3(0) : points.back();
        for (std::size_t i = 0; i < walk.size(); ++i) {
            point = maps.maps[walk[i].transition].transform(point);
            if (i >= sampled_walk_warm_up) {
                points.push_back(point);
            }
        }
    }
    return points;
}

ColorSpread SampledWalks::color_spread(const Ifs& maps, double transition_share) const {
    std::vector<double> memories(maps.maps.size());
    std::ranges::transform(maps.maps, memories.begin(), [](const Map& map) { return color_memory(map, 2); });
    glm::dvec3 moments(0);
    double color = 0.5;
    for (const Step& step : walks_ | std::views::join) {
        const double target = std::lerp(step.color, maps.maps[step.transition].color, transition_share);
        color = std::lerp(target, color, memories[step.transition]);
        moments += glm::dvec3(1, color, color * color);
    }
    moments /= moments.x;
    return {moments.y, std::sqrt(std::max(moments.z - moments.y * moments.y, 0.0))};
}

bool SampledWalks::marking_colors_vary() const {
    const auto late =
        walks_.front() | std::views::drop(sampled_walk_warm_up) | std::views::transform(&Step::color);
    const auto [low, high] = std::ranges::minmax(late);
    return high - low > 0.02;
}

} // namespace fernlight::petri
