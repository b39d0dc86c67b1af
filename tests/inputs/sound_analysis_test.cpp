#include "inputs/downmix.hpp"
#include "inputs/sound_analyser.hpp"
#include "inputs/sound_file.hpp"
#include "inputs/soundtrack.hpp"
#include "platform/environment.hpp"
#include "support/checks.hpp"
#include "support/program.hpp"
#include "support/sounds.hpp"

#include <cmath>
#include <numbers>

namespace fernlight::test {
namespace {

using inputs::SoundAnalyser;

TEST(SoundAnalysis, AClickTracksTempoIsFoundWithinOnePercentHoweverLoud) {
    for (const auto& [tempo, loudness] :
         {std::pair(72.0, 0.7), {100.0, 0.01}, {120.0, 0.7}, {133.3, 0.1}, {174.0, 0.7}}) {
        SoundAnalyser analyser(sample_rate);
        int onsets = 0;
        analyser.analyse(click_track(tempo, 16, loudness),
                         [&](const SoundAnalyser::HopResult& analysed) { onsets += analysed.onset ? 1 : 0; });
        const inputs::Pulse pulse = analyser.pulse().value_or(inputs::Pulse{0});
        EXPECT_NEAR(pulse.tempo, tempo, 0.01 * tempo);
        EXPECT_NEAR(std::remainder(pulse.time - 0.1, 60 / tempo), 0, 0.03) << tempo;
        EXPECT_NEAR(onsets, 16 * tempo / 60, 1) << tempo;
        analyser.analyse(std::vector<float>(std::size_t{8} * sample_rate),
                         [](const SoundAnalyser::HopResult&) {});
        EXPECT_FALSE(analyser.pulse());
    }
}

TEST(SoundAnalysis, EachBandRespondsToItsOwnToneAndHissStaysLow) {
    const auto levels_of_tone = [](double hertz, double loudness) {
        std::vector<float> samples(std::size_t{2} * sample_rate);
        for (std::size_t i = 0; i < samples.size(); ++i) {
            const double time = static_cast<double>(i) / sample_rate;
            samples[i] = static_cast<float>(std::min(time, 1.0) * loudness *
                                            std::sin(2 * std::numbers::pi * hertz * time));
        }

        samples[9] = NAN;
        Sound last;
        SoundAnalyser(sample_rate).analyse(samples, [&](const SoundAnalyser::HopResult& analysed) {
            last = analysed.sound;
        });
        return std::array{last.bass, last.mid, last.treble, last.level};
    };
    for (int own = 0; const double hertz : {60, 800, 9000}) {
        for (const double loudness : {0.9, 0.01}) {
            const std::array<double, 4> levels = levels_of_tone(hertz, loudness);
            for (int band = 0; band < 4; ++band) {
                EXPECT_NEAR(levels[band], band == own || band == 3 ? 1 : 0, 0.12) << hertz << " " << band;
            }
        }
        ++own;
    }
    EXPECT_LT(levels_of_tone(800, 5e-5)[3], 0.05);
}

TEST(SoundAnalysis, ASoundtrackKnowsItsBeatsFromTheStart) {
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

TEST(SoundAnalysis, ChannelsOfOppositeSignGiveTheSameLevelsAsEqualChannels) {
    const ScratchFolder folder;
    const std::vector<float> clicks = click_track(120, 3);
    const inputs::Soundtrack same(put_wav(folder / "same.wav", as_stereo(clicks, 1), 2));
    const inputs::Soundtrack opposite(put_wav(folder / "opposite.wav", as_stereo(clicks, -1), 2));
    for (int step = 0; step < 100; ++step) {
        const double time = 0.61 + 0.02 * step;
        EXPECT_NEAR(opposite.sound_at(time).mid, same.sound_at(time).mid, 0.03) << time;
        EXPECT_NEAR(opposite.sound_at(time).since_onset, same.sound_at(time).since_onset, 0.01) << time;
    }
    EXPECT_GT(opposite.sound_at(0.115).level, 0.8);
}

TEST(SoundAnalysis, OnlyABandThatCancelsDiffersFromTheSumOfTheChannels) {
    Random random(4);
    std::vector<float> wide;
    std::vector<float> opposed_bass;
    for (unsigned i = 0; i < 2 * sample_rate; ++i) {
        const auto tone = [&](double hertz) {
            return static_cast<float>(0.3 * std::sin(2 * std::numbers::pi * hertz * i / sample_rate));
        };
        const auto hiss = [&] { return static_cast<float>(random.between(-0.2, 0.2)); };
        wide.insert(wide.end(), {hiss() + tone(60), hiss() + tone(700)});
        opposed_bass.insert(opposed_bass.end(), {tone(5000) + tone(60), tone(5000) - tone(60)});
    }
    const std::vector<float> mono = inputs::Downmix(sample_rate, 0.5).mono(wide);
    for (std::size_t i = sample_rate / 50; i < mono.size(); ++i) {
        ASSERT_NEAR(mono[i], (wide[2 * i] + wide[2 * i + 1]) / 2, 1e-6) << i;
    }
    Sound last;
    SoundAnalyser(sample_rate)
        .analyse(inputs::Downmix(sample_rate, 0.5).mono(opposed_bass),
                 [&](const SoundAnalyser::HopResult& analysed) { last = analysed.sound; });
    EXPECT_GT(last.bass, 0.8);
    EXPECT_GT(last.treble, 0.8);
    EXPECT_LT(last.mid, 0.3);
}

/// While this object exists, a script replaces ffmpeg. In the script, `$real` is the real ffmpeg.
class FakeFfmpeg {
public:
    explicit FakeFfmpeg(std::string_view script) {
        const Path file =
            put(folder_ / "ffmpeg", fmt::format("#!/bin/sh\nreal='{}'\n{}\n",
                                                find_program("ffmpeg").value_or("").string(), script));
        std::filesystem::permissions(file, std::filesystem::perms::owner_all);
        setenv("PATH", (folder_.path().string() + ":" + usual_path_).c_str(), 1);
    }
    ~FakeFfmpeg() { setenv("PATH", usual_path_.c_str(), 1); }
    FakeFfmpeg(const FakeFfmpeg&) = delete;
    FakeFfmpeg& operator=(const FakeFfmpeg&) = delete;

private:
    ScratchFolder folder_;
    std::string usual_path_ = environment_variable("PATH");
};

TEST(SoundAnalysis, ADecoderThatEndsEarlyIsAFailureWithItsCause) {
    const ScratchFolder folder;
    const std::string song = put_wav(folder / "song.wav", click_track(120, 3));
    for (const auto& [ending, cause] :
         {std::pair("kill -9 $$", "killed by signal 9"),
          {"exit 255", "stopped by a signal"},
          {"echo 'Cannot allocate memory' >&2; exit 1", "Cannot allocate memory"},
          {"echo 'song.wav: Input/output error' >&2", "Input/output error"}}) {
        const FakeFfmpeg ffmpeg(fmt::format(R"("$real" "$@" 2>/dev/null | head -c 352800; {})", ending));
        EXPECT_THAT(error_of([&] { inputs::Soundtrack{song}; }),
                    AllOf(HasSubstr("song.wav: decoding stopped after 1.0 s"), HasSubstr(cause)));
    }
}

TEST(SoundAnalysis, PaddingAndDamagedFramesAreSkipped) {
    const ScratchFolder folder;
    const Path song = folder / "song.mp3";
    tool_output({"ffmpeg", "-v", "error", "-i", put_wav(folder / "song.wav", click_track(120, 4)), song});
    std::string bytes = read_file(song, mebibyte);
    bytes.replace(bytes.size() / 2, 600, 600, '\xFF');
    EXPECT_NEAR(inputs::Soundtrack(put(song, bytes + std::string(8192, '\0'))).seconds(), 4, 0.3);
}

TEST(SoundAnalysis, TheEndOfTheSoundIsFoundInEveryContainer) {
    const ScratchFolder folder;
    const std::string wav = put_wav(folder / "clicks.wav", click_track(120, 5));
    for (const char* name : {"song.ogg", "song.flac", "song.m4a", "song.ts", "song.wma"}) {
        tool_output({"ffmpeg", "-v", "error", "-i", wav, folder / name});
        EXPECT_TRUE(inputs::has_sound_after(folder / name, 3)) << name;
        EXPECT_FALSE(inputs::has_sound_after(folder / name, inputs::max_soundtrack_seconds)) << name;
    }
}

TEST(SoundAnalysis, TooLongASoundIsRefusedBeforeItIsDecodedWhateverItsHeaderSays) {
    const ScratchFolder folder;
    const auto encoded = [&](const std::string& seconds, const std::string& bit_rate) {
        return tool_output({"ffmpeg", "-v", "error", "-f", "lavfi", "-i", "sine=r=16000:d=" + seconds, "-b:a",
                            bit_rate, "-write_xing", "0", "-id3v2_version", "0", "-f", "mp3", "-"});
    };
    // With no index, the length of an MP3 is estimated from the bit rate of its first frames.
    std::string seems_short = encoded("10", "160k");
    std::string seems_long = encoded("60", "8k");
    const std::string sparse_minute = seems_long;
    const std::string dense_minute = encoded("60", "160k");
    for (int minute = 0; minute < 181; ++minute) {
        seems_short += sparse_minute;
        seems_long += minute < 10 ? dense_minute : "";
    }
    const auto estimate = [](const std::string& path) {
        return std::stod(tool_output(
            {"ffprobe", "-v", "error", "-show_entries", "format=duration", "-of", "csv=p=0", path}));
    };
    const std::string too_long = put(folder / "long.mp3", seems_short);
    const std::string short_enough = put(folder / "short.mp3", seems_long);
    ASSERT_LT(estimate(too_long), inputs::max_soundtrack_seconds);
    ASSERT_GT(estimate(short_enough), inputs::max_soundtrack_seconds);
    EXPECT_FALSE(inputs::has_sound_after(short_enough, inputs::max_soundtrack_seconds));

    const FakeFfmpeg first_minutes_only(R"("$real" "$@" | head -c 50000000)");
    EXPECT_THAT(error_of([&] { inputs::Soundtrack{too_long}; }), HasSubstr("longer than 3 hours"));
}

} // namespace
} // namespace fernlight::test
