#include "search/automaton_learner.hpp"

#include "core/error.hpp"

#include <algorithm>

namespace fernlight::search {
namespace {

/// Whether `word` comes before `prefix` followed by `letter`.
bool precedes(const std::vector<int>& word, std::vector<int> prefix, std::size_t letter) {
    prefix.push_back(static_cast<int>(letter));
    return word.size() != prefix.size() ? word.size() < prefix.size() : word < prefix;
}

} // namespace

bool AutomatonLearner::accepts_from(const std::vector<State>& states, int state, std::span<const int> word) {
    for (const int letter : word) {
        state = states[state].links[letter].candidates.front();
    }
    return states[state].accepting;
}

std::pair<int, std::size_t> AutomatonLearner::follow_tree(const std::vector<int>& word) const {
    int state = 0;
    std::size_t read = 0;
    for (; read < word.size() && states_[state].links[word[read]].permanent; ++read) {
        state = states_[state].links[word[read]].candidates.front();
    }
    return {state, read};
}

bool AutomatonLearner::delete_bad_paths(const std::vector<int>& word, bool accepted) {
    const auto [state, read] = follow_tree(word);
    if (read == word.size()) {
        return true;
    }
    // A candidate's least word followed by the rest of this word is an earlier word, on which all paths
    // agree. So a wrong answer is always caused by the first uncertain link, however many others follow it.
    const std::span<const int> rest = std::span(word).subspan(read + 1);
    const auto is_bad = [&](int candidate) { return accepts_from(states_, candidate, rest) != accepted; };
    std::vector<int>& candidates = states_[state].links[word[read]].candidates;
    std::vector<int> good;
    std::ranges::remove_copy_if(candidates, std::back_inserter(good), is_bad);
    if (!good.empty()) {
        candidates = good;
    }
    return !good.empty();
}

void AutomatonLearner::insert_state(const std::vector<int>& least_word, bool accepting) {
    if (states_.size() == max_automaton_states) {
        fail("these words need an automaton of more than {} states, which is the limit",
             max_automaton_states);
    }
    const auto added = static_cast<int>(states_.size());
    if (added > 0) {
        states_[follow_tree(least_word).first].links[least_word.back()] = {{added}, true};
    }
    states_.push_back({least_word, accepting, std::vector<Link>(letters_)});
    for (int from = 0; from <= added; ++from) {
        for (std::size_t letter = 0; letter < letters_; ++letter) {
            Link& link = states_[from].links[letter];
            for (int to = from == added ? 0 : added; to <= added && !link.permanent; ++to) {
                if (precedes(states_[to].least_word, states_[from].least_word, letter)) {
                    link.candidates.push_back(to);
                }
            }
        }
    }
}

void AutomatonLearner::learn(bool accepted) {
    if (states_.empty()) {
        insert_state({}, accepted);
    }
    while (!delete_bad_paths(word_, accepted)) {
        const std::vector<State> old = states_;
        const std::vector<int> prefix(
            word_.begin(), word_.begin() + static_cast<std::ptrdiff_t>(follow_tree(word_).second + 1));
        insert_state(prefix, prefix == word_ ? accepted : accepts_from(old, 0, prefix));
        for (std::vector<int> earlier; earlier != word_; advance_word(earlier, letters_)) {
            delete_bad_paths(earlier, accepts_from(old, 0, earlier));
        }
    }
    advance_word(word_, letters_);
}

Automaton AutomatonLearner::automaton() const {
    Automaton result;
    for (const State& state : states_) {
        result.accepting.push_back(state.accepting);
        std::ranges::transform(state.links, std::back_inserter(result.next.emplace_back()),
                               [](const Link& link) { return link.candidates.front(); });
    }
    return minimized(result);
}

Automaton learn_automaton(const OrderedSample& sample, const ProgressCallback& report) {
    AutomatonLearner learner(sample.alphabet.size());
    for (std::size_t i = 0; i < sample.is_accepted.size(); ++i) {
        learner.learn(sample.is_accepted[i]);
        if (i % 256 == 0) {
            report(static_cast<double>(i) / static_cast<double>(sample.is_accepted.size()));
        }
    }
    return learner.automaton();
}

} // namespace fernlight::search
