#include "models/ifs/morph.hpp"

#include "models/ifs/attractor.hpp"
#include "models/ifs/coloring.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

/// Returns the middle of the widest range of the palette that none of `colors` uses.
double most_distinct_color(std::vector<double> colors) {
    std::ranges::sort(colors);
    // An unused end of the palette counts double, since the new colour can go to its very edge.
    std::pair widest = std::max(std::pair(2 * colors.front(), 0.0), std::pair(2 * (1 - colors.back()), 1.0));
    for (std::size_t i = 1; i < colors.size(); ++i) {
        widest = std::max(widest, std::pair(colors[i] - colors[i - 1], (colors[i] + colors[i - 1]) / 2));
    }
    return widest.second;
}

/// Returns `next`, with each map coloured like the map of `previous` that morphs into it.
Ifs with_inherited_colors(const Ifs& previous, const Ifs& next, Matching matching) {
    MatchedPair pair = match_maps(previous, next, matching);
    std::vector<double> taken(previous.maps.size());
    std::ranges::transform(previous.maps, taken.begin(), &Map::color);
    Ifs colored = next;
    std::vector<bool> done(next.maps.size(), false);
    for (std::size_t i = 0; i < pair.to.maps.size(); ++i) {
        const Map& source = pair.from.maps[i];
        const double color =
            source.probability > 0 ? source.color : taken.emplace_back(most_distinct_color(taken));
        for (std::size_t j = 0; j < next.maps.size(); ++j) {
            if (!done[j] && next.maps[j] == pair.to.maps[i]) {
                colored.maps[j].color = color;
                done[j] = true;
                break;
            }
        }
    }
    return colored;
}

} // namespace

Morph::Morph(std::vector<MorphNode> nodes, const MorphOptions& options) {
    const bool is_3d =
        std::ranges::any_of(nodes, [](const MorphNode& node) { return node.system.dimension == 3; });
    const auto size_of = [](const Ifs& system) { return measure_moments(in_family_order(system)).size(); };
    const double common_size = size_of(nodes.front().system);

    std::vector<Extent> extents;
    for (MorphNode& node : nodes) {
        scales_.push_back(options.normalize ? common_size / size_of(node.system) : 1);
        Ifs system =
            scaled(is_3d ? lifted_to_3d(std::move(node.system)) : std::move(node.system), scales_.back());
        if (!node.has_colors) {
            system = systems_.empty() ? with_default_colors(std::move(system))
                                      : with_inherited_colors(systems_.back(), system, options.matching);
        }
        extents.push_back(measure_extent(in_family_order(system)));
        systems_.push_back(std::move(system));
    }

    for (std::size_t from = 0; from + (options.closed ? 0 : 1) < systems_.size(); ++from) {
        const std::size_t to = (from + 1) % systems_.size();
        legs_.emplace_back(
            Blend(match_maps(systems_[from], systems_[to], options.matching), options.blending),
            extents[from], extents[to]);
    }
}

} // namespace fernlight
