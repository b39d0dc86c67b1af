#include "formats/sample_file.hpp"
#include "models/automaton/regex.hpp"
#include "search/automaton_learner.hpp"
#include "support/checks.hpp"
#include "support/figures.hpp"

namespace fernlight::test {
namespace {

TEST(AutomatonLearner, FindsThePapersAutomatonInItsSample) {
    const OrderedSample sample = read_sample(read_text_file(source_folder() / "examples/words.txt"));
    EXPECT_EQ(sample.is_accepted.size(), 85U);
    EXPECT_EQ(search::learn_automaton(sample), automaton_from_regex("(.[34]*)?", 4));
}

TEST(AutomatonLearner, EndsAtTheMinimalAutomaton) {
    for_many_seeds([](Random& random) {
        const std::size_t letters = 1 + random.below(3);
        const std::size_t states = 1 + random.below(letters == 3 ? 4 : 8);
        const Automaton hidden = arbitrary_automaton(states, letters, random);
        search::AutomatonLearner learner(letters);
        while (learner.next_word().size() < 2 * states) {
            learner.learn(hidden.accepts(learner.next_word()));
        }
        EXPECT_EQ(learner.automaton(), minimized(hidden));
    });
}

TEST(AutomatonLearner, AlwaysAgreesWithEveryWordSoFar) {
    const std::vector<std::vector<int>> words = all_words(2, 5);
    for_many_seeds([&](Random& random) {
        search::AutomatonLearner learner(2);
        std::vector<bool> labels;
        for (const std::vector<int>& word : words) {
            ASSERT_EQ(learner.next_word(), word);
            labels.push_back(random.chance(0.5));
            learner.learn(labels.back());
            const Automaton automaton = learner.automaton();
            for (std::size_t i = 0; i < labels.size(); ++i) {
                ASSERT_EQ(automaton.accepts(words[i]), labels[i]);
            }
        }
    });
}

TEST(Samples, AreSortedAndErrorsNameTheMistake) {
    const OrderedSample sample = read_sample("−ba, +é;+a # a remark\n{+λ -b} +aa +a +ab -aé");
    EXPECT_THAT(sample.alphabet, ElementsAre("a", "b", "é"));
    EXPECT_THAT(sample.is_accepted, ElementsAre(true, true, false, true, true, true, false, false));
    for (const auto& fault :
         {std::pair("+ +1 +2\n-1", "line 2: a contradiction: '1' is marked - here, but + on line 1"),
          {"+ +1 +2\n-11 -21", "line 2: '12' is missing"},
          {"+1", "the empty word is missing"},
          {"+ +1\n32", "line 2: '32' is not marked as accepted or rejected"},
          {" ", "no words"}}) {
        EXPECT_THAT(error_of([&] { read_sample(fault.first); }), HasSubstr(fault.second));
    }
    Random random(1);
    OrderedSample noise{{"0", "1"}};
    while (noise.is_accepted.size() < 20000) {
        noise.is_accepted.push_back(random.chance(0.5));
    }
    EXPECT_THAT(error_of([&] { search::learn_automaton(noise); }), HasSubstr("more than 256 states"));
}

} // namespace
} // namespace fernlight::test
