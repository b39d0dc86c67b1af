#include "models/petri/analysis.hpp"
#include "models/petri/net_text.hpp"
#include "support/checks.hpp"
#include "support/nets.hpp"

#include <numeric>
#include <set>

namespace fernlight::test {
namespace {

petri::Analysis analysis_of(std::string_view net, const petri::Marking& marking, std::uint32_t cap = 100000) {
    return petri::analyse(petri::rules_of(petri::parse_net(net)), marking, cap);
}

/// Returns the reachable markings, but stops once it has found more than `cap`.
std::set<Counts> reachable(const ReferenceNet& net, const Counts& from, std::size_t cap) {
    std::set<Counts> seen{from};
    for (std::vector<Counts> open{from}; !open.empty() && seen.size() <= cap;) {
        const Counts marking = open.back();
        open.pop_back();
        for (const std::size_t transition : net.enabled(marking)) {
            Counts next = marking;
            net.fire(transition, next);
            if (seen.insert(next).second) {
                open.push_back(next);
            }
        }
    }
    return seen;
}

/// Computes the properties directly from their definitions.
petri::Analysis by_definition(const ReferenceNet& net, const Counts& initial,
                              const std::set<Counts>& states) {
    petri::Analysis truth{
        .states = std::ssize(states), .deadlock = false, .bounded = true, .live = true, .reversible = true};
    std::int64_t edges = 0;
    for (const Counts& state : states) {
        edges += std::ssize(net.enabled(state));
        const std::set<Counts> future = reachable(net, state, states.size());
        std::set<std::size_t> fired;
        for (const Counts& later : future) {
            std::ranges::copy(net.enabled(later), std::inserter(fired, fired.end()));
        }
        truth.deadlock = fired.empty() ? true : truth.deadlock;
        truth.live = fired.size() == net.takes.size() ? truth.live : false;
        truth.reversible = future.contains(initial) ? truth.reversible : false;
    }
    truth.edges = edges;
    return truth;
}

auto properties_of(const petri::Analysis& analysis) {
    return std::array{analysis.deadlock, analysis.bounded, analysis.live, analysis.reversible};
}

TEST(Analysis, AgreesWithTheDefinitionsAndIsNeverWrongUnderAStateLimit) {
    Random random(5);
    std::set<std::array<std::optional<bool>, 4>> kinds;
    for (int trial = 0; trial < 1500; ++trial) {
        const ReferenceNet net = arbitrary_net(3, 2 + random.below(3), random);
        const Counts initial{static_cast<std::int64_t>(random.below(6)), 3, 1};
        const std::set<Counts> states = reachable(net, initial, 40);
        if (states.size() > 40) {
            continue;
        }
        SCOPED_TRACE(net.text());
        const petri::Analysis truth = by_definition(net, initial, states);
        const petri::Marking marking(initial.begin(), initial.end());
        const petri::Analysis whole =
            analysis_of(net.text(), marking, static_cast<std::uint32_t>(states.size()));
        ASSERT_EQ(std::tuple(whole.states, whole.edges, properties_of(whole)),
                  std::tuple(truth.states, truth.edges, properties_of(truth)));
        const auto capped = properties_of(analysis_of(net.text(), marking, 3));
        for (std::size_t i = 0; i < capped.size(); ++i) {
            ASSERT_TRUE(!capped[i] || capped[i] == properties_of(truth)[i]) << i;
        }
        kinds.insert(properties_of(truth));
    }
    EXPECT_GE(kinds.size(), 5U);
}

TEST(Analysis, DecidesBoundednessWithoutInhibitors) {
    for_many_seeds([](Random& random) {
        const ReferenceNet net = arbitrary_net(4, 4, random, false);
        const petri::Analysis analysis = analysis_of(net.text(), {3, 2, 1, 1}, 5000);
        ASSERT_EQ(analysis.bounded, reachable(net, {3, 2, 1, 1}, 2000).size() <= 2000) << net.text();
    });
}

TEST(Analysis, LeavesPropertiesUndecidedWhenTheStateLimitIsReached) {
    const petri::Analysis capped = analysis_of("a -> b\nb -> a", {1000, 0}, 10);
    EXPECT_EQ(capped.states, std::nullopt);
    EXPECT_THAT(properties_of(capped), ElementsAre(std::nullopt, true, std::nullopt, std::nullopt));
    // Growth in a place that has an inhibitor arc does not prove that the net is unbounded.
    EXPECT_EQ(analysis_of("a -> a + b\n!5000 b + c -> c + a\n5000 b + a ->", {1, 0, 0}, 100).bounded,
              std::nullopt);
    EXPECT_EQ(analysis_of("!5000 b -> b", {0}).states, 5001);
}

TEST(Analysis, FindsThePapersUnboundedLiveIrreversibleNet) {
    EXPECT_THAT(properties_of(analysis_of("a -> b\nb -> a + made", {1, 0, 0})),
                ElementsAre(false, false, true, false));
}

TEST(Invariants, AreMinimalAndConserved) {
    using petri::Invariant;
    EXPECT_THAT(
        analysis_of("idle + lock -> busy\nbusy -> idle + lock\n2 c -> 3 d", {2, 1, 0, 0, 0}).invariants,
        testing::Optional(
            ElementsAre(Invariant{1, 0, 1, 0, 0}, Invariant{0, 1, 1, 0, 0}, Invariant{0, 0, 0, 3, 2})));
    for_many_seeds([](Random& random) {
        const ReferenceNet net = arbitrary_net(7, 3, random);
        const auto invariants = petri::place_invariants(petri::rules_of(petri::parse_net(net.text())), 7);
        for (const Invariant& weights : invariants.value_or(std::vector<Invariant>())) {
            const auto weighed = [&](const Counts& arcs) {
                return std::inner_product(arcs.begin(), arcs.end(), weights.begin(), std::int64_t{0});
            };
            for (std::size_t t = 0; t < 3; ++t) {
                ASSERT_EQ(weighed(net.takes[t]), weighed(net.gives[t]));
            }
        }
    });
}

} // namespace
} // namespace fernlight::test
