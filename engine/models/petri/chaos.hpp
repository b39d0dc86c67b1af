#pragma once

#include "core/random.hpp"
#include "models/ifs/coloring.hpp"
#include "models/petri/state_graph.hpp"

#include <glm/vec2.hpp>

// PN-chaos, after Karam, Hassanien and Nakajima: a walker carries a marking, fires one of its enabled
// transitions at random, and moves toward that transition's vertex. On deadlock its marking starts again.
namespace fernlight::petri {

/// More tokens than this in a place do not change the colour, so a place that grows does not drown the rest.
inline constexpr Tokens tokens_that_tint = 4;

/// What chooses the walkers' maps: transition i uses map i.
struct Steering {
    Rules rules;
    Marking initial;                  ///< It enables a transition.
    std::vector<double> place_colors; ///< A negative one leaves its place out.
    std::optional<StateGraph> graph;  ///< If it is small.

    /// The mean of the tokens' colours; 0.5 without any.
    double color_of(const Marking& marking) const;
};

/// Evenly spaced on the unit circle, from the top; a square stands on its side.
std::vector<glm::dvec2> regular_polygon(std::size_t corners);

/// Goes `ratio` of the way to `vertex`, and turns about it.
Affine move_toward(glm::dvec2 vertex, double ratio, double radians);

/// Each place takes the colour of the transitions that feed it, which lie evenly along the palette. So a
/// marking's colour tells what fired last, and where the walker is. Places that never change are left out.
std::vector<double> default_place_colors(const Rules& rules, std::size_t places);
double transition_color(std::size_t transition, std::size_t transitions);

/// A few walkers' firings, played once on the host. They do not depend on the maps, so whatever is measured
/// from them moves smoothly when the vertices do.
class Rehearsal {
public:
    explicit Rehearsal(const Steering& steering);

    std::vector<glm::dvec3> points(const Ifs& maps) const;

    /// `transition_share` is how much of a step's colour is its map's, and not its marking's.
    ColorSpread color_spread(const Ifs& maps, double transition_share) const;

    /// The mean logarithm of the number of transitions that a walker can choose from.
    double entropy() const { return entropy_; }
    bool marking_colors_vary() const;

private:
    struct Step {
        int transition = 0;
        double color = 0;
    };

    std::vector<std::vector<Step>> walks_;
    double entropy_ = 0;
};

} // namespace fernlight::petri
