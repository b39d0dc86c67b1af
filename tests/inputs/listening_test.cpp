#include "inputs/listener.hpp"
#include "inputs/soundtrack.hpp"
#include "support/checks.hpp"
#include "support/sounds.hpp"

#include <cmath>
#include <numbers>

namespace fernlight::test {
namespace {

using inputs::Listener;

TEST(Listening, AClickTracksTempoIsFoundWithinOnePercentHoweverLoud) {
    for (const auto& [tempo, loudness] :
         {std::pair(72.0, 0.7), {100.0, 0.01}, {120.0, 0.7}, {133.3, 0.1}, {174.0, 0.7}}) {
        Listener listener(sample_rate);
        int onsets = 0;
        listener.hear(click_track(tempo, 16, loudness),
                      [&](const Listener::Heard& heard) { onsets += heard.onset ? 1 : 0; });
        const inputs::Pulse pulse = listener.pulse().value_or(inputs::Pulse{0});
        EXPECT_NEAR(pulse.tempo, tempo, 0.01 * tempo);
        EXPECT_NEAR(std::remainder(pulse.time - 0.1, 60 / tempo), 0, 0.03) << tempo;
        EXPECT_NEAR(onsets, 16 * tempo / 60, 1) << tempo;
        listener.hear(std::vector<float>(std::size_t{8} * sample_rate), [](const Listener::Heard&) {});
        EXPECT_FALSE(listener.pulse());
    }
}

TEST(Listening, EachBandHearsItsOwnToneAndHissStaysDark) {
    const auto heard_in = [](double hertz, double loudness) {
        std::vector<float> samples(std::size_t{2} * sample_rate);
        for (std::size_t i = 0; i < samples.size(); ++i) {
            const double time = static_cast<double>(i) / sample_rate;
            samples[i] = static_cast<float>(std::min(time, 1.0) * loudness *
                                            std::sin(2 * std::numbers::pi * hertz * time));
        }

        samples[9] = NAN;
        Sound last;
        Listener(sample_rate).hear(samples, [&](const Listener::Heard& heard) { last = heard.sound; });
        return std::array{last.bass, last.mid, last.treble, last.level};
    };
    for (int own = 0; const double hertz : {60, 800, 9000}) {
        for (const double loudness : {0.9, 0.01}) {
            const std::array<double, 4> levels = heard_in(hertz, loudness);
            for (int band = 0; band < 4; ++band) {
                EXPECT_NEAR(levels[band], band == own || band == 3 ? 1 : 0, 0.12) << hertz << " " << band;
            }
        }
        ++own;
    }
    EXPECT_LT(heard_in(800, 5e-5)[3], 0.05);
}

TEST(Listening, ASoundtrackKnowsItsBeatsFromTheStart) {
    const ScratchFolder folder;
    const inputs::Soundtrack track(put_wav(folder / "Büro mix.WAV", click_track(128, 14)));
    EXPECT_NEAR(track.seconds(), 14, 1e-3);
    EXPECT_NEAR(track.tempo().value_or(0), 128, 1.28);
    for (const int beat : {0, 3, 25}) {
        const double click = 0.1 + beat * 60.0 / 128;
        EXPECT_NEAR(track.time_at(beat), click, 0.02);
        EXPECT_NEAR(track.sound_at(click + 0.1).since_onset, 0.1, 0.02);
    }
    EXPECT_FALSE(inputs::Soundtrack(put_wav(folder / "quiet.wav", std::vector<float>(50000))).tempo());
    EXPECT_THAT(error_of([&] { inputs::Soundtrack(put(folder / "text.wav", "no sound")); }),
                HasSubstr("text.wav: there is no sound"));
}

} // namespace
} // namespace fernlight::test
