#pragma once

#include "core/random.hpp"
#include "models/ifs/coloring.hpp"
#include "models/petri/state_graph.hpp"

#include <glm/vec2.hpp>

// PN-chaos, after Karam, Hassanien and Nakajima, "Fractal Image Generation Based on Petri Net Theory". A
// walker carries a marking, fires one of its enabled transitions at random, and moves toward that
// transition's vertex. On deadlock it returns to the initial marking.
namespace fernlight::petri {

/// At most this many tokens of a place count toward the colour, so that a growing place does not dominate it.
inline constexpr Tokens max_coloring_tokens = 4;

/// The net that chooses the walkers' maps: transition i uses map i.
struct ChaosNet {
    Rules rules;
    Marking initial;                  ///< Must enable a transition.
    std::vector<double> place_colors; ///< A place with a negative colour is ignored.
    std::optional<StateGraph> graph;  ///< Present if the net has few enough markings.

    /// Returns the mean of the tokens' colours, or 0.5 if no token has a colour.
    double color_of(const Marking& marking) const;
};

/// Returns vertices evenly spaced on the unit circle, clockwise from the top. A polygon with an even number
/// of corners is rotated by half a step, so a square stands on its side.
std::vector<glm::dvec2> regular_polygon(std::size_t corners);

/// Returns the map that moves a point `ratio` of the way to `vertex`, and rotates it about `vertex`.
Affine move_toward(glm::dvec2 vertex, double ratio, double radians);

/// Gives each place the mean colour of the transitions that add tokens to it. Transitions are spread evenly
/// along the palette, so a marking's colour shows which transition fired last, and therefore where the walker
/// is. Places that never change are ignored.
std::vector<double> default_place_colors(const Rules& rules, std::size_t places);
double transition_color(std::size_t transition, std::size_t transitions);

/// The firing sequences of a few walkers, simulated once on the CPU. The sequences do not depend on the maps,
/// so measurements made from them change smoothly when the vertices move.
class SampledWalks {
public:
    explicit SampledWalks(const ChaosNet& chaos_net);

    std::vector<glm::dvec3> points(const Ifs& maps) const;

    /// `transition_share` is the fraction of a step's colour that comes from its map. The rest comes from its
    /// marking.
    ColorSpread color_spread(const Ifs& maps, double transition_share) const;

    /// Returns the mean logarithm of the number of transitions that a walker can choose from.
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
