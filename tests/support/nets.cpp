#include "support/nets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace fernlight::test {
namespace {

std::uint32_t mixed(std::uint32_t x) {
    x ^= x >> 16U;
    x *= 0x7FEB352DU;
    x ^= x >> 15U;
    x *= 0x846CA68BU;
    return x ^ (x >> 16U);
}

void add_terms(std::string& side, const Counts& weights, std::string_view sign) {
    for (std::size_t place = 0; place < weights.size(); ++place) {
        if (weights[place] > 0) {
            side += fmt::format("{}{}{} p{}", side.empty() ? "" : " + ", sign, weights[place], place);
        }
    }
}

std::size_t policy_choice(const std::string& policy, const std::vector<std::size_t>& enabled,
                          std::size_t last, std::uint32_t point_seed) {
    if (policy == "random") {
        return enabled[(mixed(point_seed) >> 9U) * enabled.size() >> 23U];
    }
    const auto later = std::ranges::find_if(enabled, [&](std::size_t one) { return one >= last + 1; });
    return policy == "round-robin" && later != enabled.end() ? *later : enabled.front();
}

} // namespace

ReferenceNet ReferenceNet::of_size(std::size_t places, std::size_t transitions) {
    const std::vector<Counts> none(transitions, Counts(places));
    return {none, none, none, Counts(places)};
}

std::vector<std::size_t> ReferenceNet::enabled(const Counts& marking) const {
    std::vector<std::size_t> found;
    const std::int64_t* tokens = marking.data();
    for (std::size_t t = 0; t < takes.size(); ++t) {
        const std::int64_t* take = takes[t].data();
        const std::int64_t* give = gives[t].data();
        const std::int64_t* stop = inhibitors[t].data();
        const std::int64_t* most = capacities.data();
        bool fires = true;
        for (std::size_t p = 0, places = capacities.size(); p < places && fires; ++p) {
            const bool too_full = most[p] > 0 && give[p] > take[p] && tokens[p] - take[p] + give[p] > most[p];
            fires = tokens[p] >= take[p] && (stop[p] == 0 || tokens[p] < stop[p]) && !too_full;
        }
        if (fires) {
            found.push_back(t);
        }
    }
    return found;
}

void ReferenceNet::fire(std::size_t transition, Counts& marking) const {
    for (std::size_t p = 0; p < capacities.size(); ++p) {
        marking[p] += gives[transition][p] - takes[transition][p];
    }
}

ReferenceNet ReferenceNet::dual() const {
    ReferenceNet other = of_size(takes.size(), capacities.size());
    for (std::size_t t = 0; t < takes.size(); ++t) {
        other.capacities[t] = t < capacities.size() ? capacities[t] : 0;
        for (std::size_t p = 0; p < capacities.size(); ++p) {
            other.gives[p][t] = takes[t][p];
            other.takes[p][t] = gives[t][p];
            other.inhibitors[p][t] = inhibitors[t][p];
        }
    }
    return other;
}

std::string ReferenceNet::text() const {
    std::string lines;
    for (std::size_t p = 0; p < capacities.size(); ++p) {
        lines +=
            fmt::format("places p{}{}\n", p, capacities[p] > 0 ? fmt::format(" <= {}", capacities[p]) : "");
    }
    for (std::size_t t = 0; t < takes.size(); ++t) {
        std::string before;
        std::string after;
        add_terms(before, takes[t], "");
        add_terms(before, inhibitors[t], "!");
        add_terms(after, gives[t], "");
        lines += fmt::format("{} -> {}\n", before, after);
    }
    return lines;
}

ReferenceNet arbitrary_net(std::size_t places, std::size_t transitions, Random& random,
                           bool with_upper_bounds) {
    ReferenceNet net = ReferenceNet::of_size(places, transitions);
    const auto up_to = [&](std::size_t most) { return static_cast<std::int64_t>(1 + random.below(most)); };
    for (std::size_t t = 0; t < transitions; ++t) {
        for (std::int64_t arcs = up_to(2); arcs > 0; --arcs) {
            net.takes[t][random.below(places)] = up_to(3);
        }
        for (std::size_t arcs = random.below(3); arcs > 0; --arcs) {
            net.gives[t][random.below(places)] = up_to(2);
        }
        if (with_upper_bounds && random.chance(0.4)) {
            net.inhibitors[t][random.below(places)] = up_to(20);
        }
    }
    if (with_upper_bounds) {
        net.capacities[random.below(places)] = up_to(25);
    }
    return net;
}

std::int64_t reference_escape(const ReferenceNet& net, const ReferenceGame& game, Counts& marking,
                              std::uint32_t point_seed) {
    // In these small games, a burst that lasts this long never ends.
    constexpr int endless = 3000;
    const ReferenceNet other = game.dual ? net.dual() : ReferenceNet();
    marking.resize(std::max(marking.size(), other.capacities.size()));
    std::array<std::size_t, 2> last{SIZE_MAX, SIZE_MAX};
    std::int64_t count = 0;
    for (int firings = 0, run = 0; count < game.limit && (!game.bursts || run <= endless); ++firings) {
        const int turn = game.dual ? firings % 2 : 0;
        const ReferenceNet& player = turn == 0 ? net : other;
        const std::vector<std::size_t> enabled = player.enabled(marking);
        if (enabled.empty()) {
            return count;
        }
        const std::size_t choice = policy_choice(game.policy, enabled, last[turn], point_seed + firings);
        player.fire(choice, marking);
        run = choice == last[turn] && !game.dual ? run + 1 : 0;
        count += run == 0 || !game.bursts ? 1 : 0;
        last[turn] = choice;
    }
    return game.limit;
}

std::uint32_t point_seed_of(std::uint64_t layer_seed, std::int64_t x, std::int64_t y) {
    return mixed(mixed(static_cast<std::uint32_t>(layer_seed + x)) + static_cast<std::uint32_t>(y));
}

std::string net_scene(std::string_view kind, std::string_view net, std::string_view more_keys) {
    return fmt::format("[[layer]]\nkind = 'petri-{}'\nnet = \"\"\"\n{}\"\"\"\n{}\n", kind, net, more_keys);
}

} // namespace fernlight::test
