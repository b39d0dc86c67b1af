#include "models/ifs/restriction.hpp"

#include "core/error.hpp"
#include "core/random.hpp"
#include "models/ifs/attractor.hpp"

#include <algorithm>
#include <bitset>

namespace fernlight {
namespace {

using StateSet = std::bitset<max_automaton_states>;

/// Returns, for each state, the states that can be reached in one or more steps.
std::vector<StateSet> reachable_by(const std::vector<std::vector<Restriction::Exit>>& exits) {
    std::vector<StateSet> reach(exits.size());
    for (std::size_t state = 0; state < exits.size(); ++state) {
        for (const Restriction::Exit& exit : exits[state]) {
            reach[state].set(static_cast<std::size_t>(exit.target));
        }
    }
    for (std::size_t via = 0; via < reach.size(); ++via) {
        for (StateSet& row : reach) {
            row |= row[via] ? reach[via] : StateSet();
        }
    }
    return reach;
}

const Restriction::Exit& chosen(const std::vector<Restriction::Exit>& exits, Random& random) {
    double left = random.unit();
    return *std::find_if(exits.begin(), exits.end() - 1,
                         [&](const Restriction::Exit& exit) { return (left -= exit.probability) < 0; });
}

} // namespace

Restriction::Restriction(const Ifs& system, const Automaton& automaton)
    : exits_(automaton.states()), accepting_(automaton.accepting), at_home_(automaton.states()) {
    const std::vector<bool> live = automaton.live_states();
    for (std::size_t state = 0; state < states(); ++state) {
        for (int map = 0; map < std::ssize(system.maps); ++map) {
            if (const int target = automaton.next[state][map];
                live[target] && system.maps[map].probability > 0) {
                exits_[state].push_back({map, target, system.maps[map].probability});
            }
        }
    }
    find_homes(system);
    for (std::size_t state = 0; state < states(); ++state) {
        double sum = 0;
        double shrinking = 0;
        for (const Exit& exit : exits_[state]) {
            sum += exit.probability;
            shrinking += exit.probability * (1 - color_memory(system.maps[exit.map], system.dimension));
        }
        // On average, a walker stays away from home until its maps have shrunk distances about thirty times.
        const double returning = at_home_[state] ? 0 : 0.3 * shrinking / (sum + 1e-300);
        for (Exit& exit : exits_[state]) {
            exit.probability *= (1 - returning) / sum;
        }
        if (!at_home_[state]) {
            exits_[state].push_back({.probability = exits_[state].empty() ? 1 : returning});
        }
    }
    measure(system);
}

void Restriction::find_homes(const Ifs& system) {
    const std::vector<StateSet> reach = reachable_by(exits_);
    const auto recurs = [&](std::size_t state) {
        return reach[state][state] && (state == 0 || reach[0][state]);
    };
    Random random(1);
    StateSet has_home;
    for (std::size_t state = 0; state < states(); ++state) {
        bool home = recurs(state);
        for (std::size_t other = 0; other < states(); ++other) {
            home = home && (!recurs(other) || !reach[other][state] || reach[state][other]);
        }
        at_home_[state] = home;
        if (home && !has_home[state]) {
            has_home |= reach[state];
            Home& found = homes_.emplace_back(static_cast<int>(state));
            for (int steps = settling_steps(system) + 200; steps > 0;) {
                const Exit& exit = exits_[found.state][random.below(exits_[found.state].size())];
                if (reach[exit.target][state]) {
                    found = {exit.target, system.maps[exit.map].transform(found.point)};
                    --steps;
                }
            }
        }
    }
    if (homes_.empty()) {
        fail("the language has a finite number of words, so it leaves no attractor; it needs a * or a +");
    }
}

void Restriction::measure(const Ifs& system) {
    struct Walker {
        Home at;
        double color = 0.5;
    };
    Random random(1);
    std::vector<glm::dvec3> points;
    Box box;
    double squares = 0;
    for (const Home& home : homes_) {
        Walker walker{home};
        Walker saved = walker;
        for (std::size_t step = 0; step < 2 * measuring_points / homes_.size(); ++step) {
            const Exit& exit = chosen(exits_[walker.at.state], random);
            if (exit.map < 0) {
                walker = saved;
            } else {
                const Map& map = system.maps[exit.map];
                walker = {{exit.target, map.transform(walker.at.point)},
                          std::lerp(map.color, walker.color, color_memory(map, system.dimension))};
                saved = at_home_[exit.target] ? walker : saved;
            }
            if (accepting_[walker.at.state]) {
                box.include(points.emplace_back(walker.at.point));
                spread_.mean += walker.color;
                squares += walker.color * walker.color;
            }
        }
    }
    if (points.size() < 100 || !(box.radius() > 1e-9 * glm::length(box.center())) ||
        box.radius() > max_coefficient) {
        fail("the words of this language give nothing to draw: they lead to a single point, or to infinity");
    }
    extent_ = extent_of(points, box.grown(0.02 * box.half()));
    const auto count = static_cast<double>(points.size());
    spread_.mean /= count;
    spread_.deviation = std::sqrt(std::max(squares / count - spread_.mean * spread_.mean, 0.0));
}

} // namespace fernlight
