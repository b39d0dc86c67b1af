#include "ui/net/net_edits.hpp"

#include "models/petri/net_comments.hpp"
#include "models/petri/net_text.hpp"
#include "scene/petri/keys.hpp"
#include "scene/petri/net_value.hpp"

#include <numeric>

namespace fernlight::ui {
namespace {

using petri::ArcKind;

NetPart new_node(petri::Net& net, NetPart::Kind kind) {
    return {kind, kind == NetPart::Kind::place ? net.add_place({net.unused_place_name("p"), {}})
                                               : net.add_transition("")};
}

void join_parts(petri::Net& net, NetPart from, NetPart to, bool inhibits) {
    if (from.kind == NetPart::Kind::place) {
        net.add_arc({inhibits ? ArcKind::inhibitor : ArcKind::input, from.index, to.index});
    } else {
        net.add_arc({ArcKind::output, to.index, from.index});
    }
}

} // namespace

void edit_net(Workspace& workspace, const std::function<void(NetEdit&)>& change) {
    const auto& holder = dynamic_cast<const NetSource&>(workspace.model());
    workspace.session.edit_layer([&](Layer& layer) {
        // Indices refer to the net that is drawn, so skip the edit until the drawing has caught up.
        if (layer.settings.get(keys::tokens.net) != workspace.layer().settings.get(keys::tokens.net)) {
            return;
        }
        NetEdit edit{holder.net(), std::vector<int>(holder.net().transitions.size()), layer.settings};
        std::iota(edit.origins.begin(), edit.origins.end(), 0);
        change(edit);
        edit.origins.resize(edit.net.transitions.size(), -1);
        holder.replace_net(
            layer.settings,
            petri::text_with_comments(edit.net, layer.settings.text(keys::tokens.net), edit.origins),
            edit.origins);
    });
}

void connect(Workspace& workspace, NetPart from, NetPart to, bool inhibits) {
    edit_net(workspace, [&](NetEdit& edit) {
        const NetPart::Kind other =
            from.kind == NetPart::Kind::place ? NetPart::Kind::transition : NetPart::Kind::place;
        const NetPart next = to.kind == other ? to : new_node(edit.net, other);
        join_parts(edit.net, from, next, inhibits);
        if (to.kind == from.kind) {
            join_parts(edit.net, next, to, inhibits);
        }
    });
}

void add_node(Workspace& workspace, NetPart::Kind kind) {
    edit_net(workspace, [&](NetEdit& edit) { new_node(edit.net, kind); });
}

void remove_part(Workspace& workspace, NetPart part) {
    edit_net(workspace, [&](NetEdit& edit) {
        if (part.kind == NetPart::Kind::place) {
            edit.net.remove_place(part.index);
        } else if (part.kind == NetPart::Kind::transition) {
            edit.net.remove_transition(part.index);
            edit.origins.erase(edit.origins.begin() + part.index);
        } else if (part.kind == NetPart::Kind::arc) {
            edit.net.arcs.erase(edit.net.arcs.begin() + part.index);
        }
    });
}

std::vector<int> transition_origins(const petri::Net& before, const petri::Net& after) {
    const auto old_count = static_cast<int>(before.transitions.size());
    const auto count = static_cast<int>(after.transitions.size());
    int same_at_end = 0;
    while (same_at_end < std::min(old_count, count) &&
           petri::text_of_transition(before, old_count - 1 - same_at_end) ==
               petri::text_of_transition(after, count - 1 - same_at_end)) {
        ++same_at_end;
    }
    std::vector<int> origins(static_cast<std::size_t>(count), -1);
    for (int i = 0; i < count; ++i) {
        if (i >= count - same_at_end) {
            origins[i] = i + old_count - count;
        } else if (i < old_count - same_at_end) {
            origins[i] = i;
        }
    }
    return origins;
}

} // namespace fernlight::ui
