#include "models/petri/escape.hpp"
#include "models/petri/layout.hpp"
#include "models/petri/net_comments.hpp"
#include "models/petri/net_text.hpp"
#include "models/petri/random_net.hpp"
#include "support/checks.hpp"
#include "support/nets.hpp"

#include <glm/geometric.hpp>

namespace fernlight::test {
namespace {

using petri::parse_net;

TEST(NetText, ReadsEveryFormAndWritesItBack) {
    const petri::Net net =
        parse_net("# a comment\nplaces z <= 3\nmake: a + 2b + a + !3 c + !c → 4 * \"d \\\"e\" # more\n"
                  " -> ; k a + (k + 1) b ->",
                  {"k"});
    EXPECT_EQ(petri::text_of(net), "places z <= 3, a, b, c, \"d \\\"e\"\nmake: 2 a + 2 b + !c -> 4 \"d "
                                   "\\\"e\"\n->\nk a + (k + 1) b ->\n");
    EXPECT_EQ(petri::text_of(parse_net("b -> a\nplaces -> b")), "b -> a\nplaces -> b\n");
}

TEST(NetText, RandomNetsAndTheirMutantsRoundTrip) {
    for_many_seeds([](Random& random) {
        petri::Net net = parse_net(arbitrary_net(5, 6, random).text());
        for (int generation = 0; generation < 5; ++generation) {
            ASSERT_TRUE(parse_net(petri::text_of(net)) == net) << petri::text_of(net);
            net = petri::mutant_of(net, random);
        }
    });
}

TEST(NetText, CommentsStayWithTheirTransitionsAndNoneIsLost) {
    const std::string_view earlier =
        "# Title\na -> b # first\n; Above\n\"x#\\\"\": b -> c\nc -> a # gone\n# End";
    const petri::Net edited = petri::parse_net("\"x#\\\"\": b -> c\nb -> d\na -> b");
    const std::string text = petri::text_with_comments(edited, earlier, std::vector{1, -1, 0});
    EXPECT_EQ(text, "# Title\n; Above\n\"x#\\\"\": b -> c\nb -> d\na -> b  # first\n# gone\n# End\n");
    EXPECT_EQ(petri::text_with_comments(edited, "a -> b"), petri::text_of(edited));
}

TEST(NetText, MistakesNameTheirLineAndCause) {
    for (const auto& [text, message] : {std::pair("a -> b\na + b", "2: expected '+' or '->'"),
                                        {"a -> !b", "an inhibitor belongs before the arrow"},
                                        {"a b -> c", "is a '+' missing?"},
                                        {"0 a -> b", "from 1 to 1000000000"},
                                        {"1.5 a -> b", "'1.5' must be a whole number"},
                                        {"99999999999999999999 a -> b", "must be a whole number"},
                                        {"a -> b -> c", "expected '+' or a new line"},
                                        {"(n) a -> b", "there is no variable 'n'"},
                                        {"\"a -> b", "closing quote"},
                                        {"# nothing", "no transitions"}}) {
        EXPECT_THAT(error_of([&] { parse_net(text); }), HasSubstr(message)) << text;
    }
    EXPECT_THAT(error_of([] { parse_net(ReferenceNet::of_size(257, 1).text()); }),
                HasSubstr("more than 256 places"));
    EXPECT_THAT(error_of([] { parse_net(ReferenceNet::of_size(1, 257).text()); }),
                HasSubstr("more than 256 transitions"));
}

TEST(NetText, EveryTruncationIsParsedOrRejected) {
    const std::string text = "places z <= 3\nt: 2 a + !(k * (k + 1)) \"b\\\"\" → k c; -> z";
    int read = 0;
    for (std::size_t length = 0; length <= text.size(); ++length) {
        try {
            read += parse_net(text.substr(0, length), {"k"}).transitions.empty() ? 0 : 1;
        } catch (const Error& error) {
            EXPECT_FALSE(error.cause().empty());
        }
    }
    EXPECT_GT(read, 3);
}

TEST(Expressions, FollowCsPrecedenceAndNeverWrap) {
    const auto value_of = [](std::string_view text) {
        return petri::evaluate(petri::parse_expression(text, {"x", "y"}), std::vector{12, 5});
    };
    for (const auto& [text, value] : {std::pair("x - y - 1", 6),
                                      {"1 + x * y", 61},
                                      {"x | y ^ 6 & 3", 15},
                                      {"1 << y - 2", 8},
                                      {"-x / y", -3},
                                      {"-x % y", 3},
                                      {"x / 0 + x % 0", 0},
                                      {"min(x, y, 7) + max(x, y) + abs(y - x)", 24}}) {
        EXPECT_EQ(value_of(text), value) << text;
    }
    EXPECT_EQ(value_of("x << 28"), std::nullopt);
    EXPECT_EQ(value_of("65536 * 65536 / 65536"), std::nullopt);
    EXPECT_THAT(error_of([&] { value_of("x); discard; (y"); }), HasSubstr("expected an operator"));
    EXPECT_THAT(error_of([&] { value_of(std::string(100000, '(')); }), HasSubstr("at most 200 terms"));
}

TEST(TokenGame, PlaysThePapersExample) {
    const petri::Rules rules = petri::rules_of(
        parse_net("places p1, p2, p3, p4, p5\np1 -> p2 + p3 + p5\np2 + p3 + p5 -> p5\np3 -> p4\np4 -> p2"));
    petri::EscapeGame game({}, {rules});
    game.start({1, 0, 1, 0, 2}, 0);
    EXPECT_THAT(game.enabled(), ElementsAre(0, 2));
    game.fire(2);
    EXPECT_THAT(game.marking(), ElementsAre(1, 0, 0, 1, 2));
    EXPECT_THAT(game.enabled(), ElementsAre(0, 3));
    game.fire(3);
    EXPECT_THAT(game.marking(), ElementsAre(1, 1, 0, 0, 2));
    game.fire(0);
    EXPECT_THAT(game.marking(), ElementsAre(0, 2, 1, 0, 3));
}

TEST(TokenGame, FiringInBurstsGivesTheSameCountsAsSingleFirings) {
    for_many_seeds([](Random& random) {
        const ReferenceNet net = arbitrary_net(4, 2 + random.below(4), random);
        const std::size_t policy = random.below(3);
        const ReferenceGame plain{std::array{"first", "round-robin", "random"}[policy], random.chance(0.5),
                                  random.chance(0.3), 150};
        const petri::EscapeProgram program{parse_net(net.text()),
                                           {},
                                           static_cast<petri::Policy>(policy),
                                           plain.bursts ? petri::Counting::bursts : petri::Counting::firings,
                                           plain.dual};
        Counts marking(std::max<std::size_t>(4, plain.dual ? net.takes.size() : 0));
        std::ranges::generate(marking, [&] { return random.below(30); });
        petri::EscapeGame game(program, petri::turns_of(program, {}));
        game.start(petri::Marking(marking.begin(), marking.end()), 77);
        game.run(plain.limit, 100000);
        const bool escaped = game.state() == petri::EscapeGame::State::deadlocked;
        ASSERT_EQ(escaped ? game.count() : plain.limit, reference_escape(net, plain, marking, 77))
            << net.text();
    });
}

TEST(NetLayout, KeepsNodesApartAndArcsShort) {
    const petri::Net net = parse_net(std::string(gasket_net) + "->\nplaces alone");
    const std::vector<glm::dvec2> positions = petri::lay_out(net);
    for (std::size_t i = 0; i < positions.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            EXPECT_GT(glm::distance(positions[i], positions[j]), 0.45) << i << " " << j;
        }
    }
    for (const petri::Arc& arc : net.arcs) {
        EXPECT_LT(glm::distance(positions[arc.place], positions[net.places.size() + arc.transition]), 3);
    }
}

} // namespace
} // namespace fernlight::test
