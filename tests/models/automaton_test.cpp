#include "models/automaton/regex.hpp"
#include "support/checks.hpp"
#include "support/figures.hpp"

#include <regex.h>

namespace fernlight::test {
namespace {

std::string arbitrary_regex(int depth, Random& random) {
    constexpr std::array atoms{"1", "2", "3", ".", "[12]", "[^2]", "[2-3]"};
    constexpr std::array marks{"*", "+", "?", "{2}", "{0,2}", "{1,}"};
    if (depth == 0) {
        return atoms[random.below(atoms.size())];
    }
    const std::string first = arbitrary_regex(depth - 1, random);
    switch (random.below(3)) {
    case 0: return "(" + first + ")" + marks[random.below(marks.size())];
    case 1: return "(" + first + "|" + arbitrary_regex(depth - 1, random) + ")";
    default: return first + arbitrary_regex(depth - 1, random);
    }
}

TEST(Regex, AcceptsWhatThePosixLibraryMatches) {
    const std::vector<std::vector<int>> words = all_words(3, 4);
    for_many_seeds([&](Random& random) {
        const std::string text = arbitrary_regex(3, random);
        const Automaton automaton = automaton_from_regex(text, 3);
        regex_t oracle;
        ASSERT_EQ(regcomp(&oracle, ("^(" + text + ")$").c_str(), REG_EXTENDED | REG_NOSUB), 0);
        for (const std::vector<int>& word : words) {
            std::string spelled;
            std::ranges::transform(word, std::back_inserter(spelled),
                                   [](int letter) { return '1' + letter; });
            EXPECT_EQ(automaton.accepts(word), regexec(&oracle, spelled.c_str(), 0, nullptr, 0) == 0)
                << text << " " << spelled;
        }
        regfree(&oracle);
    });
}

TEST(Regex, ThePapersTreeHasTwoAcceptingStatesAndADeadOne) {
    EXPECT_EQ(automaton_from_regex("λ | . [3 <4>]*", 4),
              (Automaton{{{1, 1, 1, 1}, {2, 2, 1, 1}, {2, 2, 2, 2}}, {true, true, false}}));
}

TEST(Regex, ErrorsNameTheMistakeOrTheLimit) {
    for (const auto& fault : {std::pair<std::string, const char*>("(12", "a ')' is missing"),
                              {"12)", "character 3: this ')' closes nothing"},
                              {"15", "character 2: a letter from 1 to 4"},
                              {"[12", "a ']' is missing"},
                              {"*", "a letter"},
                              {"1{3,2}", "counts must be in rising order"},
                              {".*1.{20}", "more than 256 states"},
                              {"((1{200}){200}){200}", "repeats too much"},
                              {std::string(100, '('), "nested"},
                              {std::string(3000, '1'), "2000 bytes"}}) {
        EXPECT_THAT(error_of([&] { automaton_from_regex(fault.first, 4); }), HasSubstr(fault.second));
    }
}

TEST(Automata, MinimizingAndReversingKeepTheLanguage) {
    const std::vector<std::vector<int>> words = all_words(2, 7);
    for_many_seeds([&](Random& random) {
        const Automaton automaton = arbitrary_automaton(1 + random.below(6), 2, random);
        const Automaton least = minimized(automaton);
        const Automaton backward = reversed(automaton, 256);
        for (const std::vector<int>& word : words) {
            EXPECT_EQ(least.accepts(word), automaton.accepts(word));
            EXPECT_EQ(backward.accepts(std::vector(word.rbegin(), word.rend())), automaton.accepts(word));
        }
        EXPECT_EQ(reversed(backward, 256), least);
    });
}

} // namespace
} // namespace fernlight::test
