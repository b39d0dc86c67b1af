#include "inputs/midi_ports.hpp"
#include "inputs/osc_client.hpp"
#include "support/program.hpp"
#include "support/show_harness.hpp"

namespace fernlight::test {
namespace {

using inputs::MidiEvent;
using inputs::OscMessage;
using namespace std::string_view_literals;

TEST(Midi, FourteenBitValuesAreJoinedAndMalformedMessagesAreIgnored) {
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
    EXPECT_THAT(
        decoded("\xB0\x07\x11"),
        ElementsAre(MidiEvent{Kind::controller, 1, 7, 17})); // The 14-bit event waits for the low byte.
    for (const std::string_view message : {"\xB1\x63\x02"sv, "\xB1\x62\x03"sv, "\xB1\x06\x7F"sv}) {
        decoded(message);
    }
    EXPECT_EQ(decoded("\xB1\x26\x7F").back(), (MidiEvent{Kind::nrpn, 2, 259, 16383}));
    for (const std::string_view malformed :
         {""sv, "\x90"sv, "\xB0\x07"sv, "\xB0\x90\x01"sv, "\x10\x10\x10"sv, "\xF0\x01\x02"sv}) {
        EXPECT_TRUE(decoded(malformed).empty());
    }
}

TEST(Midi, TheClockIsFoundThroughJitterAndKnowsItsBars) {
    for_many_seeds([](Random& random) {
        const double tempo = random.between(60, 200);
        inputs::MidiClock clock;
        clock.receive("\xF2\x10\x00"sv, 0);
        clock.receive("\xFB", 0);
        double time = 0;
        for (int tick = 0; tick <= 96; ++tick) {
            time = tick * 2.5 / tempo;
            clock.receive("\xF8", time + random.between(0, 0.01));
        }
        const inputs::Pulse pulse = clock.pulse(time).value_or(inputs::Pulse());
        EXPECT_NEAR(pulse.tempo, tempo, 0.005 * tempo);
        EXPECT_NEAR(pulse.beat_at(time), 8, 0.05);
        EXPECT_TRUE(pulse.knows_bars);
        EXPECT_FALSE(clock.pulse(time + 1));
    });
}

/// The 14-bit values of `kind` that have arrived by `now`.
std::vector<int> joined_values(inputs::MidiPorts& ports, MidiEvent::Kind kind, double now) {
    std::vector<int> values;
    for (const MidiEvent& event : ports.take_events(now)) {
        if (event.kind == kind) {
            values.push_back(event.value);
        }
    }
    return values;
}

TEST(Midi, TheLowByteIsOptional) {
    for (const MidiEvent::Kind kind : {MidiEvent::Kind::nrpn, MidiEvent::Kind::fine}) {
        inputs::MidiPorts ports;
        const auto send = [&](char number, char value, double time) {
            ports.receive(1, std::string{'\xB0', number, value}, time);
        };
        if (kind == MidiEvent::Kind::nrpn) {
            send(99, 1, 0);
            send(98, 2, 0);
        }
        send(6, 10, 0);
        send(38, 3, 0);
        EXPECT_EQ(joined_values(ports, kind, 0).back(), 1283);
        send(6, 11, 1);
        EXPECT_THAT(joined_values(ports, kind, 1.01), ElementsAre());
        send(38, 0, 1.02);
        EXPECT_THAT(joined_values(ports, kind, 2), ElementsAre(1408));
        send(6, 127, 2);
        EXPECT_THAT(joined_values(ports, kind, 2.1), ElementsAre(16383));
        send(38, 1, 3);
        send(6, 1, 3);
        send(6, 0, 3);
        EXPECT_THAT(joined_values(ports, kind, 3), ElementsAre(16257, 129, 0));
    }
}

TEST(Midi, EachPortHasItsOwnParametersAndRunningStatus) {
    inputs::MidiPorts ports;
    for (const auto& [port, message] : {std::pair(1U, "\xB0\x63\x01"sv),
                                        {2U, "\xB0\x63\x02"sv},
                                        {1U, "\x62\x05"sv},
                                        {2U, "\x90\x3C\x40"sv},
                                        {1U, "\xF8"sv},
                                        {1U, "\x06\x01"sv},
                                        {1U, "\x26\x02"sv},
                                        {2U, "\x3C\x00"sv},
                                        {1U, "\x62\x06"sv},
                                        {1U, "\x06\x7F"sv},
                                        {3U, "\x06\x01"sv}}) {
        ports.receive(port, message, 0);
    }
    std::vector<MidiEvent> events = ports.take_events(0);
    using Kind = MidiEvent::Kind;
    std::erase_if(events, [](const MidiEvent& event) { return event.kind == Kind::controller; });
    EXPECT_THAT(events,
                ElementsAre(MidiEvent{Kind::note, 1, 60, 64, 2}, MidiEvent{Kind::nrpn, 1, 133, 129, 1},
                            MidiEvent{Kind::nrpn, 1, 133, 130, 1}, MidiEvent{Kind::note, 1, 60, 0, 2},
                            MidiEvent{Kind::nrpn, 1, 134, 16383, 1}));
}

TEST(Midi, TheClockOfOnePortIsFollowedUntilItStops) {
    inputs::MidiPorts ports;
    double now = 0;
    const auto tempo_after = [&](const std::map<std::uint32_t, double>& tempos) {
        const double start = std::exchange(now, now + 3);
        for (const auto& [port, tempo] : tempos) {
            for (int tick = 1; start + tick * 2.5 / tempo <= now; ++tick) {
                ports.receive(port, "\xF8", start + tick * 2.5 / tempo);
            }
        }
        return ports.pulse(now).value_or(inputs::Pulse{0}).tempo;
    };
    EXPECT_NEAR(tempo_after({{5, 100}, {6, 100}}), 100, 0.5);
    EXPECT_NEAR(tempo_after({{1, 140}, {5, 100}, {6, 100}}), 100, 0.5);
    EXPECT_NEAR(tempo_after({{1, 140}}), 140, 0.5);
    ports.receive(7, "\xFA", now);
    EXPECT_NEAR(tempo_after({{1, 140}, {7, 90}}), 90, 0.5); // Only port 7 knows where its bars are.
}

TEST(Osc, BundlesAreFlattenedAndDamagedPacketsDoNotCrash) {
    const OscMessage message{"/layer/1/view/center", {0.1, -3, "text", std::int64_t{1} << 40U}};
    const std::string one = inputs::encode_osc(message);
    const std::string sized = std::string("\0\0\0"sv) + static_cast<char>(one.size()) + one;
    const std::string bundle = std::string("#bundle\0\0\0\0\0\0\0\0\1"sv) + sized + sized;
    EXPECT_THAT(inputs::decode_osc(bundle).messages, ElementsAre(message, message));
    for (std::size_t size = 25; size < one.size(); ++size) {
        EXPECT_TRUE(inputs::decode_osc(one.substr(0, size)).messages.empty()) << size;
    }
    for_many_seeds([&](Random& random) {
        for (int round = 0; round < 300; ++round) {
            std::string damaged = bundle.substr(0, bundle.size() - random.below(8));
            for (std::size_t hits = random.below(6); hits > 0; --hits) {
                damaged[random.below(damaged.size())] = "\0\xFF\x7F,sbdi/[]r"[random.below(12)];
            }
            EXPECT_LE(inputs::decode_osc(damaged).messages.size(), 2);
        }
    });
}

TEST(Osc, IsOffUntilAskedForAndThenOnLoopbackAndAnswersTheSender) {
    EXPECT_FALSE(ShowHarness(four_cues()).controller.connections().osc);
    ShowHarness playing(four_cues(), {.midi = "off", .osc_port = 0});
    const int port = playing.controller.connections().osc->port();
    EXPECT_THAT(tool_output({"ss", "-Hlun", fmt::format("sport = {}", port)}),
                HasSubstr(fmt::format("127.0.0.1:{} ", port)));

    tool_output({"oscsend", "127.0.0.1", std::to_string(port), "/layer/1/opacity", "f", "0.25"});
    const inputs::OscClient client(port);
    client.send({"/layer/1/opacity", {}});
    std::optional<OscMessage> answer;
    ASSERT_TRUE(playing.play_until([&] { return (answer = client.receive(0)).has_value(); }));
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
            found = found || request->packet.messages.at(0) == OscMessage{"/master", {-1}};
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
    EXPECT_THAT(error_of([] { inputs::OscServer("no address", 0); }), HasSubstr("is not an address"));
}

} // namespace
} // namespace fernlight::test
