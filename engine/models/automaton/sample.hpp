#pragma once

#include <ranges>
#include <string>
#include <vector>

namespace fernlight {

/// Every word up to some word, in the order of length and then of the alphabet, with its verdict.
struct OrderedSample {
    std::vector<std::string> alphabet;
    std::vector<bool> verdicts;
};

/// Makes `word` the next in that order. There must be a letter.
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
