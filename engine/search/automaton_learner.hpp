#pragma once

#include "core/progress.hpp"
#include "models/automaton/automaton.hpp"
#include "models/automaton/sample.hpp"

namespace fernlight::search {

/// Learns from all words in order, one verdict at a time, and keeps none of them: Algorithm 1 of Liao and
/// Shi, after Porat and Feldman. Given enough words of a regular language, it has that language's minimal
/// automaton.
///
/// Permanent links form a tree, which gives each state its least word. Every other link has candidates: the
/// states that no word so far has told apart from it. All paths of a word that was seen end in its verdict.
class AutomatonLearner {
public:
    explicit AutomatonLearner(std::size_t letters) : letters_(letters) {}

    /// The word whose verdict is due.
    const std::vector<int>& next_word() const { return word_; }

    /// Fails past `max_automaton_states`.
    void learn(bool accepted);

    /// The minimal automaton that takes each link's first candidate. A word must have been learned.
    Automaton automaton() const;

private:
    struct Link {
        std::vector<int> candidates;
        bool permanent = false;
    };

    struct State {
        std::vector<int> least_word;
        bool accepting = false;
        std::vector<Link> links;
    };

    static bool verdict_of(const std::vector<State>& states, int state, std::span<const int> word);
    /// The state that the word's permanent links lead to, and how many letters they read.
    std::pair<int, std::size_t> follow_tree(const std::vector<int>& word) const;
    /// Returns false, and changes nothing, if that would leave the word no path.
    bool delete_bad_paths(const std::vector<int>& word, bool accepted);
    void insert_state(const std::vector<int>& least_word, bool accepting);

    std::size_t letters_;
    std::vector<int> word_;
    std::vector<State> states_;
};

Automaton learn_automaton(const OrderedSample& sample, const Report& report = ignore_progress);

} // namespace fernlight::search
