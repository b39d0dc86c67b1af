#include "models/petri/layout.hpp"

#include "core/random.hpp"

#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>

namespace fernlight::petri {
namespace {

using Positions = std::vector<glm::dvec2>;
using Distances = std::vector<std::vector<double>>;

/// Returns the target distance of each pair of nodes. Arcs at nodes of high degree are longer, which gives
/// their neighbours room.
Distances target_distances(const Net& net) {
    const std::size_t count = net.places.size() + net.transitions.size();
    std::vector<double> degrees(count);
    for (const Arc& arc : net.arcs) {
        ++degrees[arc.place];
        ++degrees[net.places.size() + arc.transition];
    }
    Distances distances(count, std::vector<double>(count, INFINITY));
    for (const Arc& arc : net.arcs) {
        const std::size_t transition_node = net.places.size() + arc.transition;
        distances[arc.place][transition_node] = distances[transition_node][arc.place] =
            0.6 + 0.2 * std::sqrt(degrees[arc.place] + degrees[transition_node]);
    }
    for (std::size_t via = 0; via < count; ++via) {
        for (std::vector<double>& from : distances) {
            const double to_via = from[via];
            std::ranges::transform(from, distances[via], from.begin(), [&](double direct, double onward) {
                return std::min(direct, to_via + onward);
            });
        }
    }
    const double apart = std::max(0.6 * std::sqrt(static_cast<double>(count)), 1.5);
    for (std::vector<double>& from : distances) {
        std::ranges::replace(from, INFINITY, apart);
    }
    return distances;
}

/// One iteration: moves each node toward its target distances from the others. Returns the stress that it
/// measured.
double relax(Positions& positions, const Distances& distances) {
    double stress = 0;
    for (std::size_t i = 0; i < positions.size(); ++i) {
        glm::dvec2 sum(0);
        double weights = 0;
        for (std::size_t j = 0; j < positions.size(); ++j) {
            const glm::dvec2 away = positions[i] - positions[j];
            const double length = std::max(glm::length(away), 1e-6);
            // Nodes that nearly touch get a higher weight, which pushes them apart.
            const double weight = i == j ? 0 : (length < 0.75 ? 4 : 1) / (distances[i][j] * distances[i][j]);
            sum += weight * (positions[j] + distances[i][j] / length * away);
            weights += weight;
            stress += weight * (length - distances[i][j]) * (length - distances[i][j]);
        }
        positions[i] = weights > 0 ? (positions[i] + sum / weights) / 2.0 : positions[i];
    }
    return stress;
}

void center_and_align(Positions& positions, bool may_turn) {
    glm::dvec2 mean(0);
    for (const glm::dvec2& position : positions) {
        mean += position / static_cast<double>(positions.size());
    }
    glm::dvec2 doubled_axis(0);
    for (glm::dvec2& position : positions) {
        position -= mean;
        doubled_axis +=
            glm::dvec2(position.x * position.x - position.y * position.y, 2 * position.x * position.y);
    }
    const double angle = may_turn ? std::atan2(doubled_axis.y, doubled_axis.x) / 2 : 0;
    const glm::dvec2 along(std::cos(angle), std::sin(angle));
    for (glm::dvec2& position : positions) {
        position = {glm::dot(position, along), along.x * position.y - along.y * position.x};
    }
}

} // namespace

std::vector<glm::dvec2> lay_out(const Net& net, const std::vector<std::optional<glm::dvec2>>& hints) {
    const Distances distances = target_distances(net);
    const bool has_hints = std::ranges::any_of(hints, [](const auto& hint) { return hint.has_value(); });
    const int tries = has_hints || distances.size() > 100 ? 1 : 8;
    Random random(1);
    Positions best;
    double least_stress = INFINITY;
    for (int attempt = 0; attempt < tries; ++attempt) {
        Positions positions;
        for (std::size_t i = 0; i < distances.size(); ++i) {
            const glm::dvec2 random_position{random.between(-1, 1), random.between(-1, 1)};
            positions.push_back(i < hints.size() ? hints[i].value_or(random_position) + 1e-3 * random_position
                                                 : random_position);
        }
        double stress = 0;
        for (int round = 0; round < 200; ++round) {
            stress = relax(positions, distances);
        }
        if (stress < least_stress) {
            least_stress = stress;
            best = std::move(positions);
        }
    }
    center_and_align(best, !has_hints);
    return best;
}

} // namespace fernlight::petri
