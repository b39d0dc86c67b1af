#include "models/automaton/automaton.hpp"

#include "core/error.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace fernlight {
namespace {

/// Moore's algorithm: refines the classes of states until no longer word distinguishes any more states.
std::vector<int> equivalence_classes(const Automaton& automaton) {
    std::vector<int> classes(automaton.accepting.begin(), automaton.accepting.end());
    for (std::size_t count = 0;;) {
        std::map<std::vector<int>, int> numbers;
        std::vector<int> refined;
        for (std::size_t state = 0; state < automaton.states(); ++state) {
            std::vector<int> signature{classes[state]};
            for (const int target : automaton.next[state]) {
                signature.push_back(classes[target]);
            }
            refined.push_back(numbers.try_emplace(signature, static_cast<int>(numbers.size())).first->second);
        }
        classes = refined;
        if (std::exchange(count, numbers.size()) == numbers.size()) {
            return classes;
        }
    }
}

/// Returns the epsilon closure of the states in `open`, sorted.
std::vector<int> epsilon_closure(const Nfa& nfa, std::vector<int> open) {
    std::vector<int> closure;
    std::vector<bool> seen(nfa.links.size());
    while (!open.empty()) {
        const int state = open.back();
        open.pop_back();
        if (!seen[state]) {
            seen[state] = true;
            closure.push_back(state);
            for (const Nfa::Link& link : nfa.links[state]) {
                if (link.letter < 0) {
                    open.push_back(link.target);
                }
            }
        }
    }
    std::ranges::sort(closure);
    return closure;
}

} // namespace

bool Automaton::accepts(std::span<const int> word) const {
    int state = 0;
    for (const int letter : word) {
        state = next[state][letter];
    }
    return accepting[state];
}

std::vector<int> Automaton::steps_to_accept() const {
    std::vector<std::vector<int>> sources(states());
    std::vector<std::pair<int, int>> queue;
    for (int state = 0; state < std::ssize(next); ++state) {
        for (const int target : next[state]) {
            sources[target].push_back(state);
        }
        if (accepting[state]) {
            queue.emplace_back(state, 0);
        }
    }
    std::vector<int> steps(states(), -1);
    for (std::size_t i = 0; i < queue.size(); ++i) {
        const auto [state, distance] = queue[i];
        for (const int source : sources[state]) {
            if (steps[source] < 0) {
                steps[source] = distance + 1;
                queue.emplace_back(source, distance + 1);
            }
        }
    }
    return steps;
}

std::vector<bool> Automaton::live_states() const {
    std::vector<bool> live = accepting;
    const std::vector<int> steps = steps_to_accept();
    for (std::size_t state = 0; state < states(); ++state) {
        live[state] = live[state] || steps[state] > 0;
    }
    return live;
}

Automaton minimized(const Automaton& automaton, int start) {
    const std::vector<int> classes = equivalence_classes(automaton);
    std::map<int, int> numbers{{classes[start], 0}};
    std::vector<int> members{start};
    Automaton result;
    while (result.states() < members.size()) {
        const int member = members[result.states()];
        result.accepting.push_back(automaton.accepting[member]);
        std::vector<int>& row = result.next.emplace_back();
        for (const int target : automaton.next[member]) {
            const auto [known, is_new] =
                numbers.try_emplace(classes[target], static_cast<int>(members.size()));
            if (is_new) {
                members.push_back(target);
            }
            row.push_back(known->second);
        }
    }
    return result;
}

Automaton determinized(const Nfa& nfa, std::size_t letters, std::size_t limit) {
    constexpr std::size_t max_work = 20'000'000;
    std::vector<std::vector<int>> subsets{epsilon_closure(nfa, nfa.starts)};
    std::map<std::vector<int>, int> numbers{{subsets.front(), 0}};
    Automaton result;
    for (std::size_t work = 0;
         result.states() < subsets.size() && subsets.size() <= 4 * limit && work < max_work;) {
        std::vector<std::vector<int>> targets(letters);
        for (const int state : subsets[result.states()]) {
            for (const Nfa::Link& link : nfa.links[state]) {
                if (link.letter >= 0) {
                    targets[link.letter].push_back(link.target);
                }
            }
        }
        result.accepting.push_back(std::ranges::binary_search(subsets[result.states()], nfa.goal));
        std::vector<int>& row = result.next.emplace_back();
        for (std::vector<int>& target : targets) {
            const auto [known, is_new] = numbers.try_emplace(epsilon_closure(nfa, std::move(target)),
                                                             static_cast<int>(subsets.size()));
            if (is_new) {
                subsets.push_back(known->first);
            }
            row.push_back(known->second);
            work += known->first.size();
        }
    }
    const bool is_complete = result.states() == subsets.size();
    result = is_complete ? minimized(result) : result;
    if (!is_complete || result.states() > limit) {
        fail("the language needs an automaton of more than {} states, which is the limit", limit);
    }
    return result;
}

Automaton reversed(const Automaton& automaton, std::size_t limit) {
    Nfa nfa;
    nfa.links.resize(automaton.states());
    for (int state = 0; state < std::ssize(automaton.next); ++state) {
        for (int letter = 0; const int target : automaton.next[state]) {
            nfa.links[target].push_back({letter++, state});
        }
        if (automaton.accepting[state]) {
            nfa.starts.push_back(state);
        }
    }
    return determinized(nfa, automaton.letters(), limit);
}

Automaton with_prefixes(const Automaton& automaton, std::span<const int> prefix) {
    const auto start = static_cast<int>(automaton.states());
    Nfa nfa{std::vector<std::vector<Nfa::Link>>(automaton.states() + 2), {start, 0}, start + 1};
    for (const int letter : prefix) {
        nfa.links[start].insert(nfa.links[start].end(), {{letter, start}, {letter, 0}});
    }
    for (int state = 0; state < start; ++state) {
        for (int letter = 0; const int target : automaton.next[state]) {
            nfa.links[state].push_back({letter++, target});
        }
        if (automaton.accepting[state]) {
            nfa.links[state].push_back({-1, nfa.goal});
        }
    }
    return determinized(nfa, automaton.letters(), max_automaton_states);
}

Automaton with_empty_word(Automaton automaton) {
    automaton.next.push_back(automaton.next.front());
    automaton.accepting.push_back(true);
    return minimized(automaton, static_cast<int>(automaton.states() - 1));
}

std::string name_of_letter(int letter) {
    constexpr std::string_view names = "123456789abcdefghijklmnopqrstuvwxyz";
    return letter < std::ssize(names) ? std::string(1, names[letter]) : fmt::format("<{}>", letter + 1);
}

} // namespace fernlight
