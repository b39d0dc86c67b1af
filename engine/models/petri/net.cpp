#include "models/petri/net.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

#include <algorithm>
#include <tuple>

namespace fernlight::petri {
namespace {

void require_room(std::size_t count, std::size_t most, std::string_view what) {
    if (count >= most) {
        fail("the net has more than {} {}, which is the limit", most, what);
    }
}

auto order_of(const Arc& arc) { return std::tuple(arc.transition, arc.kind, arc.place); }

void merge_arc(Arc& kept, const Arc& added) {
    const bool inhibits = kept.kind == ArcKind::inhibitor;
    if (!kept.formula.empty() || !added.formula.empty()) {
        fail("a place whose weight has a variable can appear only once on each side of the arrow");
    }
    if (!inhibits && added.weight > max_weight - kept.weight) {
        fail("the weights add up to more than {}, which is the limit", max_weight);
    }
    kept.weight = inhibits ? std::min(kept.weight, added.weight) : kept.weight + added.weight;
}

void remove_end(std::vector<Arc>& arcs, int Arc::* end, int index) {
    std::erase_if(arcs, [&](const Arc& arc) { return arc.*end == index; });
    for (Arc& arc : arcs) {
        arc.*end -= arc.*end > index ? 1 : 0;
    }
}

} // namespace

std::optional<int> Net::find_place(std::string_view name) const {
    const auto found = std::ranges::find(places, name, &Place::name);
    return found == places.end() ? std::nullopt : std::optional(static_cast<int>(found - places.begin()));
}

std::vector<std::string_view> Net::place_names() const {
    std::vector<std::string_view> names(places.size());
    std::ranges::transform(places, names.begin(), &Place::name);
    return names;
}

std::string Net::transition_label(int transition) const {
    return transitions[transition].empty() ? fmt::format("t{}", transition + 1) : transitions[transition];
}

int Net::add_place(Place place) {
    require_room(places.size(), max_nodes_of_a_kind, "places");
    places.push_back(std::move(place));
    return static_cast<int>(places.size()) - 1;
}

int Net::add_transition(std::string name) {
    require_room(transitions.size(), max_nodes_of_a_kind, "transitions");
    transitions.push_back(std::move(name));
    return static_cast<int>(transitions.size()) - 1;
}

void Net::add_arc(Arc arc) {
    const auto place = std::ranges::lower_bound(arcs, order_of(arc), {}, order_of);
    if (place != arcs.end() && order_of(*place) == order_of(arc)) {
        merge_arc(*place, arc);
        return;
    }
    require_room(arcs.size(), max_arcs, "arcs");
    arcs.insert(place, std::move(arc));
}

void Net::remove_place(int place) {
    places.erase(places.begin() + place);
    remove_end(arcs, &Arc::place, place);
}

void Net::remove_transition(int transition) {
    transitions.erase(transitions.begin() + transition);
    remove_end(arcs, &Arc::transition, transition);
}

std::string Net::unused_place_name(std::string_view stem) const {
    std::string name(stem);
    for (int number = 2; find_place(name); ++number) {
        name = fmt::format("{}{}", stem, number);
    }
    return name;
}

Net dual_of(const Net& net) {
    Net dual{std::vector<Place>(net.transitions.size()), std::vector<std::string>(net.places.size()), {}};
    for (std::size_t i = 0; i < dual.places.size(); ++i) {
        dual.places[i] = {net.transition_label(static_cast<int>(i)),
                          i < net.places.size() ? net.places[i].capacity : std::nullopt};
    }
    std::ranges::transform(net.places, dual.transitions.begin(), &Place::name);
    for (Arc arc : net.arcs) {
        std::swap(arc.place, arc.transition);
        if (arc.kind != ArcKind::inhibitor) {
            arc.kind = arc.kind == ArcKind::input ? ArcKind::output : ArcKind::input;
        }
        dual.add_arc(std::move(arc));
    }
    return dual;
}

} // namespace fernlight::petri
