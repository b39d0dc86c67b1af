#pragma once

#include "models/flame/leg.hpp"
#include "models/flame/look.hpp"
#include "models/geometry/camera.hpp"
#include "models/ifs/restriction.hpp"
#include "models/palette/palette.hpp"
#include "models/petri/chaos.hpp"
#include "scene/layer_kind.hpp"

namespace fernlight {

/// What a figure needs when a Petri net chooses its maps, and not their probabilities.
struct NetChoice {
    std::shared_ptr<const petri::Steering> steering;
    double transition_share = 0; ///< How much of a step's colour is its map's, and not its marking's.
    double trail = 0;            ///< The share of points that are plotted on the way from one to the next.
    double color_mean = 0;
    double color_deviation = 0;

    bool operator==(const NetChoice&) const = default;
};

struct Figure;

/// What a figure needs when it is a flame.
struct FlameState {
    flame::Pose pose;
    flame::Look look;
    /// If it is no more than a plain system, that one. It is quicker to walk, and stays dense when zoomed.
    std::shared_ptr<const Figure> plain;

    bool operator==(const FlameState&) const = default;
};

/// What the chaos game draws at one instant.
struct Figure {
    Ifs system;
    Extent extent;
    Palette palette;
    std::optional<NetChoice> net_choice;
    std::shared_ptr<const Restriction> restriction; ///< If only the words of a language are walked.
    std::optional<FlameState> flame_state;          ///< Then `system` has only the first map of each xform.

    bool is_3d() const { return system.dimension == 3; }
    /// The graph that the walkers can follow; null if they need the net itself, or have none. A piece cannot
    /// show a trail.
    const petri::StateGraph* graph() const {
        if (!net_choice || net_choice->trail > 0) {
            return nullptr;
        }
        const std::optional<petri::StateGraph>& found = net_choice->steering->graph;
        return found ? &*found : nullptr;
    }

    bool operator==(const Figure&) const = default;
};

/// The model of any layer that the chaos game draws.
class ChaosModel : public Model {
public:
    virtual Figure figure_at(const Settings& settings, double time) const = 0;
    virtual Camera camera_at(const Settings& /*settings*/, double /*time*/) const { return {}; }
    /// For each stretch of its time that may need a shader of its own, a flame from it.
    virtual std::vector<flame::Flame> flames() const { return {}; }

    std::optional<Palette> shown_palette(const Settings& settings, double time) const override {
        return figure_at(settings, time).palette;
    }
    bool editor_holds_time() const override { return true; }
};

} // namespace fernlight
