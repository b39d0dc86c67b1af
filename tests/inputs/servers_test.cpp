#include "core/text.hpp"
#include "platform/clock.hpp"
#include "platform/environment.hpp"
#include "scene/show/keys.hpp"
#include "support/program.hpp"
#include "support/show_harness.hpp"
#include "support/signals.hpp"
#include "support/sounds.hpp"

#include <RtMidi.h>
#include <jack/jack.h>

#include <csignal>
#include <fstream>

namespace fernlight::test {
namespace {

Path relay_program() { return fernlight_command({}).front(); }

/// A server that the destructor asks to stop instead of killing it, so that the server removes its files.
class Server {
public:
    explicit Server(Arguments command, Arguments variables = {})
        : process_(std::move(command), std::move(variables)) {}
    ~Server() {
        send_signal(process_, SIGTERM);
        eventually([&] { return !process_.running(); });
    }
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;

    Process& process() { return process_; }

private:
    Process process_;
};

/// A JACK server of the test's own, with a metronome and a sequencer that plays note 60.
struct JackSetup {
    explicit JackSetup(int tempo) {
        tool_output({"jack_wait", "--wait", "--timeout", "60"});
        metronome.emplace(Arguments{"jack_metro", "--name", "click", "--bpm", std::to_string(tempo)});
        sequencer.emplace(Arguments{"jack_midiseq", "sequencer", "12000", "0", "60", "6000"});
    }

    // The clients are killed after the server has stopped.
    std::optional<Process> metronome;
    std::optional<Process> sequencer;
    Server server{
        {"jackd", "--name", environment_variable("JACK_DEFAULT_SERVER"), "--no-realtime", "-d", "dummy"}};
};

TEST(Jack, MidiAndAudioComeBackWhenTheServerDoes) {
    ShowHarness playing(
        four_cues("[[binding]]\ntarget = 'freeze'\nmidi = 'note'\nnumber = 60"),
        {.program = relay_program(), .midi = "sequencer", .audio = "click", .sync = Sync::audio});
    const Connections& inputs = playing.controller.connections();
    const auto both_are = [&](Status::State state) {
        return playing.play_until(
            [&] { return inputs.midi->status().state == state && inputs.audio->status().state == state; });
    };
    for (const int tempo : {132, 100}) {
        ASSERT_TRUE(both_are(Status::State::waiting));
        EXPECT_EQ(playing.controller.sound().level, 0);
        EXPECT_FALSE(playing.controller.in_sync());
        const JackSetup jack(tempo);
        ASSERT_TRUE(both_are(Status::State::working));
        const double frozen = playing.read("/freeze");
        EXPECT_TRUE(playing.play_until([&] { return playing.read("/freeze") != frozen; }));
        EXPECT_TRUE(playing.play_until([&] {
            return playing.controller.sound().mid > 0.5 && playing.controller.sound().since_onset < 0.2;
        }));
        EXPECT_TRUE(playing.play_until([&] {
            return playing.controller.in_sync() && std::abs(playing.read("/tempo") / tempo - 1) < 0.01;
        })) << playing.read("/tempo");
    }
}

TEST(Jack, APortIsConnectedEvenIfItsProgramBecomesActiveLate) {
    const JackSetup jack(120);
    const std::unique_ptr<jack_client_t, decltype(&jack_client_close)> client(
        jack_client_open("late sequencer", JackNoStartServer, nullptr), jack_client_close);
    ASSERT_TRUE(client);
    const jack_port_t* port =
        jack_port_register(client.get(), "out", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0);
    const inputs::MidiInput input(relay_program(), "sequencer");
    ASSERT_TRUE(eventually([&] { return input.status().state == Status::State::working; }));
    EXPECT_THAT(input.status().detail, Not(HasSubstr("late")));
    jack_activate(client.get());
    EXPECT_TRUE(eventually([&] { return jack_port_connected(port) == 1; }));
}

TEST(Jack, AFaderIsLearnedAndSavedAndTheClockIsFollowed) {
    JackSetup jack(120);
    {
        RtMidiOut controller(RtMidi::UNIX_JACK, "controller");
        controller.openVirtualPort("out");
        RtMidiOut second_port(RtMidi::UNIX_JACK, "controller's second");
        second_port.openVirtualPort("out");
        const auto send = [&](std::vector<unsigned char> bytes) { controller.sendMessage(&bytes); };
        ShowHarness playing(four_cues(),
                            {.program = relay_program(), .midi = "controller", .sync = Sync::midi});
        ASSERT_TRUE(playing.play_until([&] {
            return playing.controller.connections().midi->status().detail.find(", ") != std::string::npos;
        }));
        playing.controller.midi_map().learn("master");
        ASSERT_TRUE(playing.play_until([&] {
            send({0xB4, 7, 127});
            send({0xB4, 39, 127});
            return playing.controller.midi_map().learning().empty();
        }));
        EXPECT_EQ(describe_binding(playing.session.show().bindings.at(0)), "fine 7, channel 5");
        for (const unsigned char coarse : std::vector<unsigned char>{127, 64}) {
            send({0xB4, 7, coarse});
            send({0xB4, 39, 1});
        }
        EXPECT_TRUE(playing.play_until([&] { return playing.read("/master") == 8193.0 / 16383; }));

        const std::jthread ticker([&](const std::stop_token& stop) {
            const double start = steady_seconds();
            for (int tick = 1; sleep_unless_stopped(stop, start + tick * 2.5 / 141 - steady_seconds());
                 ++tick) {
                const std::vector<unsigned char> bytes{0xF8};
                send(bytes);
                second_port.sendMessage(&bytes);
            }
        });
        EXPECT_TRUE(playing.play_until([&] { return std::abs(playing.read("/tempo") - 141) < 1; }));
        playing.session.save(playing.file);
        playing.session.finish();
        EXPECT_EQ(load_show({{playing.file, ""}, {}}).show.bindings, playing.session.show().bindings);
    }
    EXPECT_TRUE(jack.server.process().running());
}

TEST(Jack, ADeviceThatCannotBeOpenedReportsTheCause) {
    // The server has room only for the ports of its own driver.
    const Server server({"jackd", "--name", environment_variable("JACK_DEFAULT_SERVER"), "--no-realtime",
                         "--port-max", "5", "-d", "dummy"});
    const inputs::AudioInput input(relay_program(), "syst");
    EXPECT_TRUE(eventually([&] { return input.status().detail.starts_with("cannot open system: "); }))
        << input.status().detail;
}

TEST(PulseAudio, TheSystemsSoundIsCapturedWhileAFilePlays) {
    const ScratchFolder folder;
    // Its channels have opposite signs, which must cancel neither in the file nor in the monitor.
    const std::string track = put_wav(folder / "clicks.wav", as_stereo(click_track(120, 2), -1), 2);
    inputs::AudioInput unheard(relay_program(), track);
    EXPECT_TRUE(eventually([&] { return unheard.sound(steady_seconds()).since_onset < 0.2; }));

    const std::string usual = environment_variable("PULSE_SERVER");
    const std::string socket = folder / "socket";
    const Server server({"pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--disable-shm",
                         "--use-pid-file=no", "--realtime=no", "--high-priority=no", "-L", "module-null-sink",
                         "-L", "module-native-protocol-unix auth-anonymous=1 socket=" + socket},
                        {"HOME=" + folder.path().string(), "XDG_RUNTIME_DIR=" + folder.path().string()});
    ASSERT_TRUE(eventually([&] { return std::filesystem::exists(socket); }));
    setenv("PULSE_SERVER", ("unix:" + socket).c_str(), 1);
    {
        const inputs::AudioInput file(relay_program(), track);
        const inputs::AudioInput monitor(relay_program(), "system");
        EXPECT_TRUE(eventually([&] { return monitor.sound(steady_seconds()).since_onset < 0.2; }))
            << monitor.status().detail;
        EXPECT_THAT(monitor.status().detail, HasSubstr("Monitor of"));
    }
    setenv("PULSE_SERVER", usual.c_str(), 1);
}

} // namespace
} // namespace fernlight::test
