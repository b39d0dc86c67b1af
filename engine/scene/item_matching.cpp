#include "scene/item_matching.hpp"

#include "scene/modulation/keys.hpp"
#include "scene/show/keys.hpp"

#include <algorithm>
#include <functional>

namespace fernlight {
namespace {

/// Matches in four passes: equal items at the same index; equal items anywhere; items that are `alike`; and,
/// if both lists are equally long, the rest in order.
template <typename Item, typename Alike>
ItemMatches match_items(const std::vector<Item>& earlier, const std::vector<Item>& later,
                        const Alike& alike) {
    ItemMatches found(later.size());
    std::vector<bool> taken(earlier.size());
    const auto match_where = [&](const std::function<bool(std::size_t, std::size_t)>& fits) {
        for (std::size_t to = 0; to < later.size(); ++to) {
            for (std::size_t from = 0; from < earlier.size() && !found[to]; ++from) {
                if (!taken[from] && fits(from, to)) {
                    taken[from] = true;
                    found[to] = from;
                }
            }
        }
    };
    match_where([&](std::size_t from, std::size_t to) { return from == to && earlier[from] == later[to]; });
    match_where([&](std::size_t from, std::size_t to) { return earlier[from] == later[to]; });
    match_where([&](std::size_t from, std::size_t to) { return alike(earlier[from], later[to]); });
    match_where([&](std::size_t, std::size_t) { return earlier.size() == later.size(); });
    return found;
}

} // namespace

ItemMatches match_layers(const Scene& earlier, const Scene& later) {
    return match_items(earlier.layers, later.layers, [](const Layer& a, const Layer& b) {
        return a.kind == b.kind && a.settings.agrees_with(b.settings, *a.kind->structure);
    });
}

ItemMatches match_modulators(const Scene& earlier, const Scene& later) {
    // Moving a layer renumbers the targets.
    return match_items(earlier.modulators, later.modulators, [](Settings a, const Settings& b) {
        a.set(keys::modulator.target, b.get(keys::modulator.target));
        return a == b;
    });
}

ItemMatches match_bindings(const Show& earlier, const Show& later) {
    return match_items(earlier.bindings, later.bindings, [](const Settings& a, const Settings& b) {
        return std::ranges::all_of(
            std::array{&keys::binding.midi, &keys::binding.channel, &keys::binding.number},
            [&](const Parameter* key) { return a.get(*key) == b.get(*key); });
    });
}

} // namespace fernlight
