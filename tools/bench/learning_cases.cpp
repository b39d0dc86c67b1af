#include "bench/learning_cases.hpp"

#include "core/log.hpp"
#include "core/stopwatch.hpp"
#include "search/automaton_learner.hpp"
#include "search/figure/learn_figure.hpp"
#include "search/figure/test_problems.hpp"
#include "search/picture/learn_picture.hpp"

namespace fernlight::bench {
namespace {

/// The seconds include making each problem and checking its answer.
Result count_successes(std::string name, int trials, const std::function<bool(Random&)>& succeeds) {
    log::info(name);
    Result result{.name = std::move(name), .trials = trials};
    const Stopwatch watch;
    for (int trial = 0; trial < trials; ++trial) {
        Random random(static_cast<std::uint64_t>(trial));
        result.successes += succeeds(random) ? 1 : 0;
    }
    result.seconds = watch.seconds() / trials;
    return result;
}

bool recovers_automaton(Random& random) {
    constexpr std::size_t states = 8;
    Automaton automaton;
    for (std::size_t state = 0; state < states; ++state) {
        automaton.next.push_back(
            {static_cast<int>(random.below(states)), static_cast<int>(random.below(states))});
        automaton.accepting.push_back(random.chance(0.5));
    }
    search::AutomatonLearner learner(2);
    while (learner.next_word().size() < 2 * states) {
        learner.learn(automaton.accepts(learner.next_word()));
    }
    return learner.automaton() == minimized(automaton);
}

/// Learns a 512×512 picture of one symbol that keeps either three or all four of its quarters.
bool recovers_probability(Random& random) {
    const double probability = random.between(0.3, 0.8);
    quadtree::Rule holed{probability};
    holed.quarters[random.below(4)].symbol = 1;
    Picture8 picture{{512, 512}};
    for (const quadtree::Tile tile :
         quadtree::derive({{"S", {}, {holed, {1 - probability}}}, {"_"}}, 9, random.bits())) {
        const std::uint8_t level = tile.symbol == 0 ? 255 : 0;
        picture.channels.insert(picture.channels.end(), {level, level, level, 255});
    }
    const std::vector<quadtree::Rule> rules = search::learn_picture(picture).grammar.front().rules;
    const auto found = std::ranges::find(rules, holed.quarters, &quadtree::Rule::quarters);
    return rules.size() == 2 && found != rules.end() && std::abs(found->probability - probability) < 0.04;
}

/// Learns a curve of ten vectors, so that each further level has ten times as many segments.
Result time_figure(const Plan& plan, int depth) {
    rgs::System system{.automaton = Automaton::universal(10)};
    const std::array<Point, 11> joints{{{0, 0},
                                        {0.17, 0.02},
                                        {0.2, 0.19},
                                        {0.37, 0.22},
                                        {0.41, 0.05},
                                        {0.47, -0.11},
                                        {0.63, -0.17},
                                        {0.62, 0.01},
                                        {0.74, 0.13},
                                        {0.84, -0.02},
                                        {1, 0}}};
    for (std::size_t i = 1; i < joints.size(); ++i) {
        system.generator.push_back({{joints[i - 1], joints[i]}});
    }
    Random random(1);
    const std::vector<Segment> drawing =
        search::shuffled_and_rounded(search::figure_of(system, depth), random);
    Result result{.name = "a figure, by its segments", .points = drawing.size(), .trials = 1};
    result.seconds = median_of_runs(plan, [&] {
        const Stopwatch watch;
        result.successes = search::learn_figure(drawing).depth == depth ? 1 : 0;
        return watch.seconds();
    });
    return result;
}

} // namespace

std::vector<Result> run_learning_cases(const Plan& plan) {
    const auto recovers_figure = [](Random& random) {
        const rgs::System system = search::random_test_system(random);
        return search::is_recovered(
            system, 3 + static_cast<int>(random.below(system.generator.size() > 4 ? 2 : 3)), random);
    };
    return {count_successes("an automaton of 8 states", 100, recovers_automaton),
            count_successes("a random generation system", 100, recovers_figure), time_figure(plan, 4),
            time_figure(plan, 5), count_successes("a picture's probabilities", 10, recovers_probability)};
}

} // namespace fernlight::bench
