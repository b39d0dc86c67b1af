#include "core/system.hpp"
#include "inputs/midi.hpp"
#include "inputs/osc_client.hpp"
#include "support/playing.hpp"
#include "support/program.hpp"

namespace fernlight::test {
namespace {

using inputs::MidiEvent;
using inputs::OscMessage;
using namespace std::string_view_literals;

TEST(Midi, FourteenBitValuesAreJoinedAndRubbishIsIgnored) {
    inputs::MidiDecoder decoder;
    const auto decoded = [&](std::string_view message) {
        std::vector<MidiEvent> events;
        decoder.decode(message, events);
        return events;
    };
    using Kind = MidiEvent::Kind;
    EXPECT_THAT(decoded("\x92\x3C\x40"), ElementsAre(MidiEvent{Kind::note, 3, 60, 64}));
    EXPECT_THAT(decoded("\x82\x3C\x40"), ElementsAre(MidiEvent{Kind::note, 3, 60, 0}));
    EXPECT_THAT(decoded("\xE0\x01\x40"), ElementsAre(MidiEvent{Kind::bend, 1, 0, 8193}));
    decoded("\xB0\x07\x10");
    EXPECT_EQ(decoded("\xB0\x27\x05").back(), (MidiEvent{Kind::fine, 1, 7, 16 * 128 + 5}));
    EXPECT_THAT(decoded("\xB0\x07\x11"),
                ElementsAre(MidiEvent{Kind::controller, 1, 7, 17})); // It waits for its other half.
    for (const std::string_view message : {"\xB1\x63\x02"sv, "\xB1\x62\x03"sv, "\xB1\x06\x7F"sv}) {
        decoded(message);
    }
    EXPECT_EQ(decoded("\xB1\x26\x7F").back(), (MidiEvent{Kind::nrpn, 2, 259, 16383}));
    for (const std::string_view rubbish :
         {""sv, "\x90"sv, "\xB0\x07"sv, "\xB0\x90\x01"sv, "\x10\x10\x10"sv, "\xF0\x01\x02"sv}) {
        EXPECT_TRUE(decoded(rubbish).empty());
    }
}

TEST(Midi, TheClockIsFoundThroughJitterAndKnowsItsBars) {
    for_many_seeds([](Random& random) {
        const double tempo = random.between(60, 200);
        inputs::MidiClock clock;
        clock.note("\xF2\x10\x00"sv, 0);
        clock.note("\xFB", 0);
        double time = 0;
        for (int tick = 0; tick <= 96; ++tick) {
            time = tick * 2.5 / tempo;
            clock.note("\xF8", time + random.between(0, 0.01));
        }
        const inputs::Pulse pulse = clock.pulse(time).value_or(inputs::Pulse());
        EXPECT_NEAR(pulse.tempo, tempo, 0.005 * tempo);
        EXPECT_NEAR(pulse.beat_at(time), 8, 0.05);
        EXPECT_TRUE(pulse.knows_bars);
        EXPECT_FALSE(clock.pulse(time + 1));
    });
}

TEST(Osc, BundlesAreOpenedAndNoDamageIsFatal) {
    const OscMessage message{"/layer/1/view/center", {0.1, -3, "text", std::int64_t{1} << 40U}};
    const std::string one = inputs::encode_osc(message);
    const std::string sized = std::string("\0\0\0"sv) + static_cast<char>(one.size()) + one;
    const std::string bundle = std::string("#bundle\0\0\0\0\0\0\0\0\1"sv) + sized + sized;
    EXPECT_THAT(inputs::decode_osc(bundle), ElementsAre(message, message));
    for (std::size_t size = 25; size < one.size(); ++size) {
        EXPECT_TRUE(inputs::decode_osc(one.substr(0, size)).empty()) << size;
    }
    for_many_seeds([&](Random& random) {
        for (int round = 0; round < 300; ++round) {
            std::string damaged = bundle.substr(0, bundle.size() - random.below(8));
            for (std::size_t hits = random.below(6); hits > 0; --hits) {
                damaged[random.below(damaged.size())] = "\0\xFF\x7F,sbdi/"[random.below(9)];
            }
            EXPECT_LE(inputs::decode_osc(damaged).size(), 2);
        }
    });
}

TEST(Osc, IsOffUntilAskedForAndThenOnLoopbackAndAnswersTheSender) {
    EXPECT_FALSE(Playing(four_cues()).desk.connections().osc);
    Playing playing(four_cues(), {.midi = "off", .osc_port = 0});
    const int port = playing.desk.connections().osc->port();
    EXPECT_THAT(tool_output({"ss", "-Hlun", fmt::format("sport = {}", port)}),
                HasSubstr(fmt::format("127.0.0.1:{} ", port)));

    tool_output({"oscsend", "127.0.0.1", std::to_string(port), "/layer/1/opacity", "f", "0.25"});
    const inputs::OscClient client(port);
    client.send({"/layer/1/opacity", {}});
    std::optional<OscMessage> answer;
    ASSERT_TRUE(playing.comes_true([&] { return (answer = client.receive(0)).has_value(); }));
    EXPECT_EQ(answer, (OscMessage{"/layer/1/opacity", {0.25}}));
}

TEST(Osc, AFloodLeavesABoundedBacklogAndTheLastValue) {
    inputs::OscServer server("127.0.0.1", 0);
    const inputs::OscClient client(server.port());
    for (int i = 0; i < 20000; ++i) {
        client.send({i % 2 == 0 ? "/master" : fmt::format("/noise/{}", i), {i}});
        if (i % 100 == 0) {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
    }
    std::size_t backlog = 0;
    EXPECT_TRUE(eventually([&] {
        client.send({"/master", {-1}});
        bool found = false;
        for (auto request = server.take(); request; request = server.take(), ++backlog) {
            found = found || request->message == OscMessage{"/master", {-1}};
        }
        return found;
    }));
    EXPECT_LT(backlog, 2000);
}

TEST(Osc, WaitsForAPortThatIsTaken) {
    auto first = std::make_unique<inputs::OscServer>("127.0.0.1", 0);
    const inputs::OscServer second("127.0.0.1", first->port());
    EXPECT_EQ(second.status().state, Status::State::failed);
    first.reset();
    EXPECT_TRUE(eventually([&] { return second.status().state == Status::State::working; }));
    EXPECT_THAT(error_of([] { inputs::OscServer("no address", 0); }), HasSubstr("is no address"));
}

} // namespace
} // namespace fernlight::test
