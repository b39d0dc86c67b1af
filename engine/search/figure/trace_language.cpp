#include "search/figure/trace_language.hpp"

#include "core/error.hpp"
#include "search/automaton_learner.hpp"

#include <algorithm>
#include <ranges>

namespace fernlight::search {
namespace {

/// Whether the word's vector is in the trace. Returns nothing if rounding hides the answer.
std::optional<bool> is_in_trace(const Trace& trace, std::span<const int> letters,
                                const std::vector<int>& word) {
    int index = 0;
    for (const int letter : word | std::views::reverse) {
        if (index < 0) {
            return false;
        }
        const Trace::Node& node = trace.nodes[index];
        if (node.first_child == 0) {
            return node.certain ? std::optional(false) : std::nullopt;
        }
        index = letters[letter] < 0 ? -1 : node.first_child + letters[letter];
    }
    return true;
}

/// Whether the figure of `automaton` has children exactly where the trace has them.
bool explains_trace(const Automaton& automaton, const Trace& trace, std::span<const int> letters, int depth) {
    const Automaton backward = reversed(automaton, max_automaton_states);
    const std::vector<int> steps = backward.steps_to_accept();
    std::vector<int> states(trace.nodes.size());
    for (std::size_t i = 0; i < trace.nodes.size(); ++i) {
        const Trace::Node& node = trace.nodes[i];
        const auto has_children = [&](int state, int level) {
            return steps[state] > 0 && steps[state] <= depth - level;
        };
        if (node.level > depth) {
            continue;
        }
        if (!backward.accepting[states[i]] ||
            (node.certain && node.level < depth &&
             has_children(states[i], node.level) != (node.first_child != 0))) {
            return false;
        }
        for (std::size_t letter = 0; letter < letters.size() && node.first_child != 0 && node.level < depth;
             ++letter) {
            const int state = backward.next[states[i]][letter];
            if (letters[letter] >= 0) {
                states[node.first_child + letters[letter]] = state;
            } else if (!backward.accepting[state] || has_children(state, node.level + 1)) {
                return false;
            }
        }
    }
    return true;
}

} // namespace

std::optional<Automaton> language_of(std::span<const Trace> traces, std::span<const int> letters, int depth) {
    constexpr std::size_t max_words = 300'000;
    AutomatonLearner learner(letters.size());
    std::optional<Automaton> automaton;
    try {
        for (std::size_t length = 0, words = 0; std::cmp_less_equal(length, depth) && words < max_words;
             ++length) {
            for (; learner.next_word().size() == length; ++words) {
                const std::vector<int>& word = learner.next_word();
                learner.learn(is_in_trace(traces.front(), letters, word)
                                  .value_or(automaton && automaton->accepts(word)));
            }
            const std::optional<Automaton> before = std::exchange(automaton, learner.automaton());
            if (automaton != before && std::ranges::all_of(traces, [&](const Trace& trace) {
                    return explains_trace(*automaton, trace, letters, depth);
                })) {
                return automaton;
            }
        }
    } catch (const Error&) { // The automaton would need too many states.
        return std::nullopt;
    }
    return std::nullopt;
}

} // namespace fernlight::search
