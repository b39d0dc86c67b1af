#pragma once

#include "core/progress.hpp"
#include "models/automaton/automaton.hpp"
#include "models/automaton/sample.hpp"

namespace fernlight::search {

/// Learns an automaton incrementally, and stores no words: Algorithm 1 of Liao and Shi, after Porat and
/// Feldman. It is told whether each word is accepted, in order of length and then alphabetically. Given
/// enough words of a regular language, it finds that language's minimal automaton.
///
/// Permanent links form a tree, which gives each state its least word: the first word that reaches it. Every
/// other link has candidates, which are the target states that no word has ruled out so far. For every word
/// seen, all paths through the candidates give the right answer.
class AutomatonLearner {
public:
    explicit AutomatonLearner(std::size_t letters) : letters_(letters) {}

    /// Returns the word that the next call of `learn` is about.
    const std::vector<int>& next_word() const { return word_; }

    /// Throws if the automaton would exceed `max_automaton_states`.
    void learn(bool accepted);

    /// Returns the minimal automaton that results from taking each link's first candidate. At least one word
    /// must have been learned.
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

    static bool accepts_from(const std::vector<State>& states, int state, std::span<const int> word);
    /// Follows `word` along permanent links. Returns the state reached and the number of letters read.
    std::pair<int, std::size_t> follow_tree(const std::vector<int>& word) const;
    /// Removes the candidates that classify `word` wrongly. Returns false, and changes nothing, if no
    /// candidate would remain.
    bool delete_bad_paths(const std::vector<int>& word, bool accepted);
    void insert_state(const std::vector<int>& least_word, bool accepting);

    std::size_t letters_;
    std::vector<int> word_;
    std::vector<State> states_;
};

Automaton learn_automaton(const OrderedSample& sample, const ProgressCallback& report = ignore_progress);

} // namespace fernlight::search
