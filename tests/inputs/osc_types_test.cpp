#include "inputs/osc_client.hpp"
#include "support/show_harness.hpp"

#include <bit>

namespace fernlight::test {
namespace {

std::string osc_word(std::uint32_t bits) {
    return {static_cast<char>(bits >> 24U), static_cast<char>(bits >> 16U), static_cast<char>(bits >> 8U),
            static_cast<char>(bits)};
}

std::string osc_floats(const std::vector<float>& numbers) {
    std::string bytes;
    for (const float number : numbers) {
        bytes += osc_word(std::bit_cast<std::uint32_t>(number));
    }
    return bytes;
}

std::string osc_message(const std::string& address, const std::string& types, const std::string& data = "") {
    const auto padded = [](const std::string& text) { return text + std::string(4 - text.size() % 4, '\0'); };
    return padded(address) + padded("," + types) + data;
}

std::string osc_bundle(const std::vector<std::string>& elements) {
    std::string bytes = std::string("#bundle") + '\0' + osc_word(0) + osc_word(1);
    for (const std::string& element : elements) {
        bytes += osc_word(static_cast<std::uint32_t>(element.size())) + element;
    }
    return bytes;
}

class OscTypes : public testing::Test {
protected:
    /// Sends a packet, and waits until the show controller has handled it.
    void send(const std::string& packet) {
        client.send_bytes(packet);
        client.send({"/master", {}});
        ASSERT_TRUE(playing.play_until([&] { return client.receive(0).has_value(); }));
    }

    ShowHarness playing{four_cues(), {.midi = "off", .osc_port = 0}};
    inputs::OscClient client{playing.controller.connections().osc->port()};
};

TEST_F(OscTypes, AColourIsAcceptedInEveryUsualForm) {
    const std::string bytes = osc_word(255) + osc_word(51) + osc_word(0);
    for (const auto& [types, data] : {std::pair("r", osc_word(0xFF330080)),
                                      {"fff", osc_floats({1, 0.2F, 0})},
                                      {"ffff", osc_floats({1, 0.2F, 0, 0.5F})},
                                      {"ffff", osc_floats({255, 51, 0, 255})},
                                      {"[ffff]", osc_floats({1.01F, 0.2F, -0.1F, 1})},
                                      {"iii", bytes},
                                      {"iiii", bytes + osc_word(255)},
                                      {"[r]", osc_word(0xFF3300FF)}}) {
        playing.osc("/grade/tint", {0, 0, 1});
        EXPECT_EQ(playing.read("/grade/tint/b"), 1);
        send(osc_message("/grade/tint", types, data));
        EXPECT_EQ(playing.read("/grade/tint/r"), 1) << types;
        EXPECT_NEAR(playing.read("/grade/tint/g"), 0.2, 1e-9) << types;
        EXPECT_EQ(playing.read("/grade/tint/b"), 0) << types;
    }
    EXPECT_EQ(playing.controller.osc_remote().last_refusal(), "");
}

TEST_F(OscTypes, ArraysNilAndCharactersAreUnderstood) {
    send(osc_message("/layer/1/view/center", "[ff]", osc_floats({0.5F, -2})));
    EXPECT_THAT(playing.osc("/layer/1/view/center"), ElementsAre(Value(0.5), Value(-2.0)));
    send(osc_message("/layer/1/view/center", "N"));
    EXPECT_THAT(playing.osc("/layer/1/view/center"), ElementsAre(Value("automatic")));
    send(osc_message("/master", "[f]", osc_floats({0.25F})));
    EXPECT_EQ(playing.read("/master"), 0.25);
    send(osc_message("/name", "c", osc_word('x')));
    EXPECT_THAT(playing.osc("/name"), ElementsAre(Value("x")));
    send(osc_message("/cue/2/layer/1/maps", "[[fffffff][fffffff]]",
                     osc_floats({0.5F, 0, 0, 0.5F, 0, 0, 0.5F, 0.5F, 0, 0, 0.5F, 0.75F, 0, 0.5F})));
    EXPECT_EQ(playing.read("/cue/2/layer/1/maps/2/5"), 0.75);
    EXPECT_EQ(playing.controller.osc_remote().last_refusal(), "");
}

TEST_F(OscTypes, InvalidMessagesAreRejectedWithTheCause) {
    const std::string dim = osc_message("/master", "f", osc_floats({0.5F}));
    const std::string cut_bundle = osc_bundle({dim, dim});
    for (const auto& [packet, cause] :
         {std::pair(osc_message("/master", "b", osc_word(0)), "/master: no control takes a blob"),
          {osc_message("/master", "m", osc_word(0)), "MIDI message"},
          {osc_message("/master", "t", osc_word(0) + osc_word(1)), "time tag"},
          {osc_message("/master", "Q"), "no type 'Q'"},
          {osc_message("/master", "N"), "nil"},
          {osc_message("/master", "f"), "cut short"},
          {osc_message("/master", "f", osc_floats({NAN})), "must be a number"},
          {osc_message("/master", "[T"), "array with no end"},
          {osc_message("/master", "r", osc_word(0)), "#000000"},
          {osc_message("/layer/1/maps", "[N]"), "cannot hold nil"},
          {osc_message("/layer/*/opacity", "F"), "wildcards"},
          {osc_message("master", "F"), "starts with '/'"},
          {cut_bundle.substr(0, cut_bundle.size() - 4), "a bundle: it is cut short"}}) {
        send(packet);
        EXPECT_THAT(playing.controller.osc_remote().last_refusal(), HasSubstr(cause));
        EXPECT_EQ(playing.read("/master"), 1) << cause;
    }
}

TEST_F(OscTypes, NoFrameShowsAPartOfABundleEvenInAFlood) {
    const auto bundle_of = [](float level) {
        const auto set = [&](const char* address) { return osc_message(address, "f", osc_floats({level})); };
        const std::string filling = osc_bundle(std::vector(900, set("/layer/1/opacity")));
        return osc_bundle({set("/master"), filling, osc_bundle({osc_bundle({set("/finish/glow")})})});
    };
    for (int round = 1; round <= 4; ++round) {
        const float last = static_cast<float>(round) / 8;
        for (int i = 0; i < 30; ++i) {
            client.send_bytes(bundle_of(0.6F + static_cast<float>(i) / 100));
        }
        EXPECT_TRUE(playing.play_until([&] {
            const double master = playing.read("/master");
            EXPECT_TRUE(master == 1 || master == playing.read("/finish/glow")) << master;
            client.send_bytes(bundle_of(last));
            return master == last;
        }));
    }
}

} // namespace
} // namespace fernlight::test
