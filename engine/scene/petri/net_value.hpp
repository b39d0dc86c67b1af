#pragma once

#include "core/parameter.hpp"
#include "models/geometry/keyframes.hpp"
#include "models/petri/rules.hpp"
#include "scene/layer_kind.hpp"

// Converts between a marked net and scene keys. Also holds the code that both Petri layer kinds share.
namespace fernlight {

/// The interface of a model that has a Petri net: see `Model::as_net`.
class NetSource {
public:
    virtual const petri::Net& net() const = 0;
    virtual petri::Variables variables_at(const Settings& /*settings*/, double /*time*/) const { return {}; }

    /// The marking that is analysed and exported.
    virtual petri::Marking initial_marking(const Settings& settings, double time) const = 0;

    /// The key that gives the places their tokens, and its value, which is computed if the key is not set.
    virtual const Parameter& tokens_key() const = 0;
    virtual Value tokens_table(const Settings& settings) const = 0;

    /// Sets `net`, and removes from other keys the places that the new net lacks. `origins` gives each
    /// transition's index in the old net, or -1, so that per-transition values stay with their transitions.
    virtual void replace_net(Settings& settings, const std::string& text,
                             const std::vector<int>& origins) const = 0;

protected:
    ~NetSource() = default;
};

/// Parses `net`. An error carries the line in the scene file.
petri::Net net_from_settings(const Settings& settings, const std::vector<std::string>& variables = {});

/// Sets `net` from the first layer in `file`. `take_tokens` is given that layer's net and settings, to copy
/// what else the importing layer lacks. Throws if `layer` has a net already, or if the file has none.
void import_net(Settings& layer, const ImportedFile& file,
                const std::function<void(const NetSource&, const Settings&)>& take_tokens);

/// Throws, with a suggestion, if the net has no such place.
int place_named(const petri::Net& net, std::string_view name, int line);

/// A table of the places that have tokens.
Value value_from_marking(const petri::Net& net, const petri::Marking& marking);

/// Removes the members of a table that name no place of `net`; `"*"` stays.
void keep_known_places(Settings& settings, const Parameter& table, const petri::Net& net);

/// The time, in the layer's loops.
double loops_at(const Settings& settings, double time);

/// Locates `time` among `count` keyframes that are spread over the layer's loop.
KeyframeBlend blend_in_loop(const Settings& settings, double time, std::size_t count);

/// A loop with that many landmarks. With none, the layer is still.
Motion loop_through(const Settings& settings, std::size_t landmarks);

} // namespace fernlight
