#pragma once

#include "models/flame/morph_leg.hpp"
#include "models/flame/tone_mapping.hpp"
#include "models/geometry/camera.hpp"
#include "models/ifs/restriction.hpp"
#include "models/palette/palette.hpp"
#include "models/petri/chaos.hpp"
#include "scene/layer_kind.hpp"

namespace fernlight {

/// The extra data of a figure whose maps are chosen by a Petri net, and not by their probabilities.
struct NetChoice {
    std::shared_ptr<const petri::ChaosNet> chaos_net;
    /// The weight of the map's colour, against the marking's, in a step's colour.
    double transition_share = 0;
    double trail = 0; ///< The share of points that are plotted between two positions of a walker.
    double color_mean = 0;
    double color_deviation = 0;

    bool operator==(const NetChoice&) const = default;
};

struct Figure;

/// The extra data of a figure that is a flame.
struct FlameState {
    flame::Pose pose;
    flame::ToneMapping tone_mapping;
    /// The equivalent linear IFS, if there is one. It is faster to draw, and stays dense when zoomed.
    std::shared_ptr<const Figure> plain;

    bool operator==(const FlameState&) const = default;
};

/// What the chaos game draws at one instant.
struct Figure {
    Ifs system;
    Extent extent;
    Palette palette;
    std::optional<NetChoice> net_choice;
    std::shared_ptr<const Restriction> restriction; ///< Set if walkers follow only the words of a language.
    std::optional<FlameState> flame_state; ///< If set, `system` has only each xform's first affine map.

    bool is_3d() const { return system.dimension == 3; }
    /// The state graph for the walkers to follow. Null if there is no net, or if walkers must run the net
    /// itself: because the graph is too large, or to draw a trail.
    const petri::StateGraph* graph() const {
        if (!net_choice || net_choice->trail > 0) {
            return nullptr;
        }
        const std::optional<petri::StateGraph>& found = net_choice->chaos_net->graph;
        return found ? &*found : nullptr;
    }

    bool operator==(const Figure&) const = default;
};

/// The model of any layer that the chaos game draws.
class ChaosModel : public Model {
public:
    virtual Figure figure_at(const Settings& settings, double time) const = 0;
    virtual Camera camera_at(const Settings& /*settings*/, double /*time*/) const { return {}; }
    /// One flame from each span of time that may need its own shader.
    virtual std::vector<flame::Flame> flames() const { return {}; }

    std::optional<Palette> shown_palette(const Settings& settings, double time) const override {
        return figure_at(settings, time).palette;
    }
    bool editor_holds_time() const override { return true; }
};

} // namespace fernlight
