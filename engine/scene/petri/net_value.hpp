#pragma once

#include "core/parameter.hpp"
#include "models/geometry/keyframes.hpp"
#include "models/petri/rules.hpp"
#include "scene/layer_kind.hpp"

// A net and its marking as scene keys, and what the two kinds of layer with a net have in common.
namespace fernlight {

/// A model that holds a Petri net.
class NetHolder {
public:
    virtual const petri::Net& net() const = 0;
    virtual petri::Variables variables_at(const Settings& /*settings*/, double /*time*/) const { return {}; }

    /// The marking that is analysed and exported.
    virtual petri::Marking initial_marking(const Settings& settings, double time) const = 0;

    /// The key that gives places their tokens, and its table, which is worked out if it is not set.
    virtual const Parameter& tokens_key() const = 0;
    virtual Value tokens_table(const Settings& settings) const = 0;

    /// Sets `net`, and drops from the other keys what names a place that it lacks. `origins` says which of
    /// the old transitions each one was, or -1, so that values for each transition follow them.
    virtual void replace_net(Settings& settings, const std::string& text,
                             const std::vector<int>& origins) const = 0;

protected:
    ~NetHolder() = default;
};

/// Parses `net`. An error carries the line in the scene file.
petri::Net net_from_settings(const Settings& settings, const std::vector<std::string>& variables = {});

/// Sets `net` from the first layer in `file`. `take_tokens` is given that layer's net and settings, to copy
/// what else the importing layer lacks. Throws if `layer` has a net already, or if the file has none.
void import_net(Settings& layer, const ImportedFile& file,
                const std::function<void(const NetHolder&, const Settings&)>& take_tokens);

/// Fails, with a suggestion, if the net has no such place.
int place_named(const petri::Net& net, std::string_view name, int line);

/// A table of the places that have tokens.
Value value_from_marking(const petri::Net& net, const petri::Marking& marking);

/// Removes the members of a table that name no place of `net`; `"*"` stays.
void keep_known_places(Settings& settings, const Parameter& table, const petri::Net& net);

/// The time, in the layer's loops.
double loops_at(const Settings& settings, double time);

/// Where a time falls among `count` values that the layer's loop passes through.
Passage passage_at(const Settings& settings, double time, std::size_t count);

/// A loop with that many landmarks; still if there are none.
Motion loop_through(const Settings& settings, std::size_t landmarks);

} // namespace fernlight
