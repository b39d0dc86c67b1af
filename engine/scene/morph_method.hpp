#pragma once

#include "scene/scene.hpp"

namespace fernlight {

/// One way to morph between layers: as attractors, or as generation systems in lines. A morph is a layer
/// whose key `nodes` lists the systems that it passes through. Each node is a table of some keys of a single
/// system.
class MorphMethod {
public:
    /// The kind of the layer that holds the nodes.
    virtual const LayerKind& kind() const = 0;
    /// The kind of a layer that shows a single node.
    virtual const LayerKind& node_kind() const = 0;
    /// The keys that a node may have, besides `file` and `entry`.
    virtual std::vector<const Parameter*> node_keys() const = 0;
    /// The key that holds a node's own system. A node without it must name a file.
    virtual const Parameter& system_key() const = 0;
    /// The tables that style the whole morph, and not one node.
    virtual Tables style_tables() const = 0;

    /// The nodes that `layer`, of any kind, adds to such a morph: its system, called `name`, or all its
    /// nodes. Throws if the layer cannot be converted.
    virtual Value::List nodes_from(const Layer& layer, std::string_view name) const = 0;

    // A cue morph is a morph with two nodes, each made from a layer at one instant.

    /// Whether the layer can be one end of a cue morph. It must answer quickly.
    virtual bool accepts_cue(const Model& model, const Settings& settings) const = 0;
    /// The layer at `time` as a node.
    virtual Value node_at(const Model& model, const Settings& settings, double time) const = 0;
    /// The layer's settings, with every animated value replaced by its value at `time`.
    virtual Settings settings_at(const Model& model, const Settings& settings, double time) const = 0;
    /// Sets the keys of a cue morph that takes `seconds`, except its nodes and `keys::layer`. `from` and `to`
    /// are results of `settings_at`, and `amount` runs from 0 to 1.
    virtual void interpolate(Settings& morph, const Settings& from, const Settings& to, double amount,
                             double seconds) const = 0;
    /// The factor by which a morph enlarges the node that it shows at `time`.
    virtual double node_scale(const Model& /*morph*/, const Settings& /*settings*/, double /*time*/) const {
        return 1;
    }

protected:
    ~MorphMethod() = default;
};

/// The kind's own method, or else the one for attractors.
const MorphMethod& morph_method_of(const LayerKind& kind);

/// The method that all the kinds share, or else the one for attractors.
const MorphMethod& common_morph_method(const std::vector<const LayerKind*>& kinds);

bool is_morph(const Layer& layer);

/// A layer of `method.kind()` that has only these nodes set.
Layer morph_layer(const MorphMethod& method, const Value::List& nodes);

/// Splits a morph into a layer for each node, paired with the node's name. Any other layer is
/// returned alone, paired with `name`.
std::vector<std::pair<Layer, std::string>> single_systems_in(const Layer& layer, std::string_view name);

} // namespace fernlight
