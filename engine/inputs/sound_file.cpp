#include "inputs/sound_file.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/ffmpeg.hpp"
#include "platform/interrupt.hpp"

#include <algorithm>
#include <system_error>

namespace fernlight::inputs {
namespace {

constexpr std::size_t stereo_frame_bytes = 2 * sizeof(float);

/// `reading` holds ffmpeg's input options, and `writing` its output options.
std::vector<std::string> decoding_command(const Path& path, std::string_view reading,
                                          std::string_view writing) {
    return with_location({path.string()}, [&] {
        if (!is_file(path)) {
            fail("there is no such file");
        }
        std::vector<std::string> command =
            ffmpeg_command("reading sound", fmt::format("-nostdin -protocol_whitelist file {} -i", reading));
        command.push_back("file:" + path.string());
        append_options(command, fmt::format("-map 0:a:0 -ac 2 {} -f f32le pipe:1", writing));
        return command;
    });
}

/// A message if a signal ended ffmpeg, and otherwise empty. ffmpeg catches a request to end, and then exits
/// with 255.
std::string signal_that_ended(const ProcessResult& result) {
    if (result.status == 255) {
        return "ffmpeg was stopped by a signal";
    }
    return result.killed_by.empty() ? "" : "ffmpeg was killed by " + result.killed_by;
}

/// Why the decoder stopped early; empty if it reached the end of the file.
std::string decoding_failure(const ProcessResult& result) {
    if (std::string cause = signal_that_ended(result); !cause.empty()) {
        return cause;
    }
    // ffmpeg treats a disk error as the end of the file, and exits with 0.
    if (std::string cause = std::make_error_code(std::errc::io_error).message();
        result.errors.find(cause) != std::string::npos) {
        return cause;
    }
    if (result.status == 0) {
        return "";
    }
    const std::string_view last_line = trim(split(trim(result.errors), '\n').back()).substr(0, 300);
    return fmt::format("ffmpeg failed with status {}{}{}", result.status, last_line.empty() ? "" : ": ",
                       last_line);
}

} // namespace

SoundFile::SoundFile(const Path& path, unsigned rate)
    : path_(path), rate_(rate),
      ffmpeg_(decoding_command(path, "", fmt::format("-ar {}", rate)), {}, Stdout::piped) {}

void SoundFile::check_end() {
    const ProcessResult result = ffmpeg_.wait();
    if (frames_read_ == 0 && (!result.errors.empty() || signal_that_ended(result).empty())) {
        fail_at({path_.string()}, "there is no sound in this file that ffmpeg can read ({})",
                result.errors.empty() ? "it is empty" : split(result.errors, '\n').front().substr(0, 300));
    }
    if (const std::string cause = decoding_failure(result); !cause.empty()) {
        fail_at({path_.string()}, "decoding stopped after {:.1f} s of sound: {}",
                static_cast<double>(frames_read_) / rate_, cause);
    }
}

std::vector<float> SoundFile::read(std::size_t frames) {
    while (bytes_.size() < frames * stereo_frame_bytes && ffmpeg_.read(bytes_, 0.1)) {
        stop_if_interrupted();
    }
    std::vector<float> samples(2 * std::min(frames, bytes_.size() / stereo_frame_bytes));
    if (samples.empty()) {
        check_end();
    }
    frames_read_ += samples.size() / 2;
    std::copy_n(bytes_.data(), samples.size() * sizeof(float), reinterpret_cast<char*>(samples.data()));
    bytes_.erase(0, samples.size() * sizeof(float));
    return samples;
}

bool has_sound_after(const Path& path, double seconds) {
    // In Ogg and MPEG-TS, a seek past the end stops before the end. So the sound is also trimmed by its time
    // stamps.
    const std::string seek = fmt::format("-copyts -start_at_zero -ss {}", seconds);
    const std::string trim_to_a_frame = fmt::format("-af atrim=start={} -frames:a 1", seconds);
    return !Process(decoding_command(path, seek, trim_to_a_frame)).wait().output.empty();
}

} // namespace fernlight::inputs
