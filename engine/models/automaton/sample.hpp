#pragma once

#include <ranges>
#include <string>
#include <vector>

namespace fernlight {

/// Training data for the automaton learner: whether each word is accepted, for all words up to some last
/// word. The words are ordered by length, and then alphabetically.
struct OrderedSample {
    std::vector<std::string> alphabet;
    std::vector<bool> is_accepted;
};

/// Changes `word` into the next word in that order. `letters` must be at least 1.
inline void advance_word(std::vector<int>& word, std::size_t letters) {
    for (int& letter : word | std::views::reverse) {
        if (static_cast<std::size_t>(++letter) < letters) {
            return;
        }
        letter = 0;
    }
    word.push_back(0);
}

} // namespace fernlight
