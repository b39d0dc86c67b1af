#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace fernlight {

inline constexpr std::size_t max_automaton_states = 256;

/// A complete deterministic finite automaton that starts in state 0. Letters are numbered from 0 in code, and
/// from 1 in text.
struct Automaton {
    std::vector<std::vector<int>> next; ///< The next state, indexed by state and then by letter.
    std::vector<bool> accepting;

    /// Returns the automaton that accepts every word.
    static Automaton universal(std::size_t letters) { return {{std::vector<int>(letters)}, {true}}; }

    std::size_t states() const { return next.size(); }
    std::size_t letters() const { return next.front().size(); }
    bool accepts(std::span<const int> word) const;

    /// Returns, for each state, the length of the shortest non-empty word that leads to an accepting state,
    /// or -1 if there is no such word.
    std::vector<int> steps_to_accept() const;
    /// Returns, for each state, whether an accepting state can be reached from it.
    std::vector<bool> live_states() const;

    bool operator==(const Automaton&) const = default;
};

/// Returns the minimal automaton of the same language. Its states are numbered in the order of the first
/// words that reach them, so two languages are equal exactly if their minimal automata compare equal.
Automaton minimized(const Automaton& automaton, int start = 0);

/// A nondeterministic finite automaton.
struct Nfa {
    struct Link {
        int letter = -1; ///< -1 for an epsilon link, which reads no letter.
        int target = 0;
    };
    std::vector<std::vector<Link>> links; ///< The links that leave each state.
    std::vector<int> starts;
    int goal = 0;
};

/// Applies the subset construction and minimizes the result. Throws if that needs more than `limit` states.
Automaton determinized(const Nfa& nfa, std::size_t letters, std::size_t limit);

/// Returns an automaton that accepts the same words read backward. Throws if it needs more than `limit`
/// states.
Automaton reversed(const Automaton& automaton, std::size_t limit);

/// Returns an automaton that accepts any number of letters from `prefix`, followed by a word of `automaton`.
Automaton with_prefixes(const Automaton& automaton, std::span<const int> prefix);
Automaton with_empty_word(Automaton automaton);

/// Returns `1` to `9`, then `a` to `z`, and then `<36>`, `<37>` and so on.
std::string name_of_letter(int letter);

} // namespace fernlight
