#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace fernlight {

inline constexpr std::size_t max_automaton_states = 256;

/// A complete deterministic automaton that starts in state 0. Letters count from 0 here, and from 1 in text.
struct Automaton {
    std::vector<std::vector<int>> next; ///< By state, then by letter.
    std::vector<bool> accepting;

    /// Accepts every word.
    static Automaton universal(std::size_t letters) { return {{std::vector<int>(letters)}, {true}}; }

    std::size_t states() const { return next.size(); }
    std::size_t letters() const { return next.front().size(); }
    bool accepts(std::span<const int> word) const;

    /// For each state, the length of the shortest word, the empty one aside, that leads to acceptance; -1 if
    /// none does.
    std::vector<int> steps_to_accept() const;
    /// For each state, whether some accepted word passes through it.
    std::vector<bool> live_states() const;

    bool operator==(const Automaton&) const = default;
};

/// The smallest automaton of the same language, with its states in the order of their least words. So two
/// languages are the same exactly if these are equal.
Automaton minimized(const Automaton& automaton, int start = 0);

/// A nondeterministic automaton.
struct Nfa {
    struct Link {
        int letter = -1; ///< -1 reads nothing.
        int target = 0;
    };
    std::vector<std::vector<Link>> links; ///< From each state.
    std::vector<int> starts;
    int goal = 0;
};

/// By the subset construction, and minimized. Fails if that needs more than `limit` states.
Automaton determinized(const Nfa& nfa, std::size_t letters, std::size_t limit);

/// Accepts the same words, read backward. Fails if that needs more than `limit` states.
Automaton reversed(const Automaton& automaton, std::size_t limit);

/// The same language, after any number of the letters of `prefix`.
Automaton with_prefixes(const Automaton& automaton, std::span<const int> prefix);
Automaton with_empty_word(Automaton automaton);

/// `1` to `9`, `a` to `z`, and then `<36>`.
std::string name_of_letter(int letter);

} // namespace fernlight
