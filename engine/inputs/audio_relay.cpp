#include "core/encoding.hpp"
#include "core/error.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "inputs/downmix.hpp"
#include "inputs/relay.hpp"
#include "inputs/sound_file.hpp"
#include "platform/devices.hpp"

#include <RtAudio.h>

#include <algorithm>
#include <deque>

namespace fernlight::inputs {
namespace {

/// A stream that moves no samples for this many seconds has lost its device.
constexpr double max_gap_seconds = 1.5;
/// The gain of each stereo channel in the mono mix.
constexpr double live_gain = 0.5;

struct SoundDevice {
    RtAudio::Api api = RtAudio::UNSPECIFIED;
    unsigned id = 0;
    RtAudio::DeviceInfo info;

    unsigned rate() const { return info.preferredSampleRate > 0 ? info.preferredSampleRate : 48000; }
};

/// Devices of sound servers come first, because a server occupies the cards that ALSA lists. RtAudio 6 omits
/// a card that is busy; its message about that goes to `busy`.
std::vector<SoundDevice> sound_devices([[maybe_unused]] std::string* busy = nullptr) {
    silence_jack();
    std::vector<RtAudio::Api> compiled;
    RtAudio::getCompiledApi(compiled);
    std::vector<SoundDevice> devices;
    for (const RtAudio::Api api : {RtAudio::LINUX_PULSE, RtAudio::UNIX_JACK, RtAudio::LINUX_ALSA}) {
        if (std::ranges::count(compiled, api) == 0 ||
            (api == RtAudio::LINUX_ALSA && !has_sound_card_driver())) {
            continue;
        }
        RtAudio audio(api);
#if RTAUDIO_VERSION_MAJOR + 0 >= 6
        audio.setErrorCallback([busy](RtAudioErrorType /*type*/, const std::string& text) {
            if (busy != nullptr && text.find("busy") != std::string::npos) {
                *busy = text;
            }
        });
        for (const unsigned id : audio.getDeviceIds()) {
#else
        audio.showWarnings(false);
        for (unsigned id = 0, count = audio.getDeviceCount(); id < count; ++id) {
#endif
            devices.push_back({api, id, audio.getDeviceInfo(id)});
        }
    }
    return devices;
}

/// The input device that best matches `source`, if there is one.
std::optional<SoundDevice> find_input(const std::string& source, const std::vector<SoundDevice>& devices) {
    const auto output =
        std::ranges::find_if(devices, [](const auto& one) { return one.info.isDefaultOutput; });
    const std::string monitor = "monitor of " + lowercase(output != devices.end() ? output->info.name : "");
    const auto rank = [&](const SoundDevice& device) {
        const std::string name = lowercase(device.info.name);
        if (device.info.inputChannels == 0) {
            return 0;
        }
        if (source == "default") {
            return device.api == devices.front().api && device.info.isDefaultInput ? 2 : 1;
        }
        if (name == (source == "system" ? monitor : lowercase(source))) {
            return 2;
        }
        return name.find(source == "system" ? "monitor" : lowercase(source)) != std::string::npos ? 1 : 0;
    };
    const auto best = std::ranges::max_element(devices, {}, rank);
    return best != devices.end() && rank(*best) > 0 ? std::optional(*best) : std::nullopt;
}

/// Makes the calls in order. Returns the cause of the first failure, or an empty string. RtAudio 5 throws,
/// and RtAudio 6 returns a code.
template <typename... Calls>
std::string rtaudio_failure([[maybe_unused]] RtAudio& audio, const Calls&... calls) {
#if RTAUDIO_VERSION_MAJOR + 0 >= 6
    if (((calls() == RTAUDIO_NO_ERROR) && ...)) {
        return "";
    }
    return audio.getErrorText().empty() ? "the driver gives no cause" : audio.getErrorText();
#else
    try {
        (calls(), ...);
        return "";
    } catch (const RtAudioError& error) {
        return error.what();
    }
#endif
}

/// An open stream of floats, with a queue of the samples that go to or come from the device.
class SoundStream {
public:
    SoundStream(const SoundDevice& device, bool captures)
        : channels_(captures ? std::min(device.info.inputChannels, 2U) : 2), audio_(device.api) {
        RtAudio::StreamParameters parameters;
        parameters.deviceId = device.id;
        parameters.nChannels = channels_;
        RtAudio::StreamOptions options;
        options.streamName = "Fernlight sound";
        unsigned frames = 512;
        // NOLINTBEGIN(readability-avoid-return-with-void-value): these are void only in RtAudio 5.
        const std::string cause = rtaudio_failure(
            audio_,
            [&] {
                return audio_.openStream(captures ? nullptr : &parameters, captures ? &parameters : nullptr,
                                         RTAUDIO_FLOAT32, device.rate(), &frames, exchange_samples, this,
                                         &options);
            },
            [&] { return audio_.startStream(); });
        // NOLINTEND(readability-avoid-return-with-void-value)
        if (!cause.empty()) {
            fail("cannot open {}: {}", as_utf8(device.info.name), as_utf8(trim(cause)));
        }
    }

    unsigned channels() const { return channels_; }
    Guarded<std::deque<float>>& queue() { return queue_; }

private:
    static int exchange_samples(void* output, void* input, unsigned frames, double /*time*/,
                                RtAudioStreamStatus /*status*/, void* user) {
        auto& stream = *static_cast<SoundStream*>(user);
        const std::size_t count = std::size_t{frames} * stream.channels_;
        stream.queue_.with([&](std::deque<float>& queue) {
            if (input != nullptr) {
                queue.insert(queue.end(), static_cast<float*>(input), static_cast<float*>(input) + count);
                return;
            }
            const auto end = queue.begin() + static_cast<std::ptrdiff_t>(std::min(count, queue.size()));
            std::fill(std::copy(queue.begin(), end, static_cast<float*>(output)),
                      static_cast<float*>(output) + count, 0.0F);
            queue.erase(queue.begin(), end);
        });
        return 0;
    }

    unsigned channels_;
    Guarded<std::deque<float>> queue_;
    RtAudio audio_;
};

void send_samples(const std::vector<float>& mono, unsigned rate) {
    send_packet(Packet::Kind::samples,
                {reinterpret_cast<const char*>(mono.data()), mono.size() * sizeof(float)}, rate);
}

SoundDevice wait_for_input(const std::string& source) {
    for (;; relay_wait(1)) {
        std::string busy;
        if (const std::optional<SoundDevice> device = find_input(source, sound_devices(&busy))) {
            return *device;
        }
        send_packet(
            Packet::Kind::waiting,
            fmt::format(
                "waiting for '{}', which is neither a file nor a device that `fernlight doctor` lists{}{}",
                as_utf8(source), busy.empty() ? "" : "; ", as_utf8(busy)));
    }
}

[[noreturn]] void relay_device(const std::string& source) {
    const SoundDevice device = wait_for_input(source);
    SoundStream stream(device, true);
    send_packet(Packet::Kind::working, "listening to " + as_utf8(device.info.name));
    Downmix downmix(device.rate(), live_gain);
    for (Stopwatch gap; gap.seconds() < max_gap_seconds; relay_wait(0.005)) {
        if (const std::deque<float> queued = stream.queue().take(); !queued.empty()) {
            const std::vector<float> samples(queued.begin(), queued.end());
            send_samples(stream.channels() == 2 ? downmix.mono(samples) : samples, device.rate());
            gap.lap();
        }
    }
    end_relay(as_utf8(device.info.name) + " is no longer available");
}

/// Plays stereo samples in real time. The default output sets the pace while it accepts samples; otherwise a
/// clock does, and nothing is audible.
class SoundPlayer {
public:
    SoundPlayer() {
        const std::vector<SoundDevice> devices = sound_devices();
        const auto output = std::ranges::find_if(devices, [](const auto& one) {
            return one.info.isDefaultOutput && one.info.outputChannels >= 2;
        });
        try {
            if (output != devices.end()) {
                rate_ = output->rate();
                stream_.emplace(*output, false);
            }
        } catch (const std::exception& error) {
            failure_ = error.what();
        }
        clock_.lap();
    }

    unsigned rate() const { return rate_; }
    /// Why the output could not be opened; empty if it is open, or if there is no output.
    const std::string& failure() const { return failure_; }

    /// Waits until the samples are due. Returns whether they will be audible.
    bool play(const std::vector<float>& samples) {
        audible_ = audible_ || has_room();
        for (const Stopwatch waited; audible_ ? !has_room() : played_ > clock_.seconds(); relay_wait(0.003)) {
            audible_ = audible_ && waited.seconds() < max_gap_seconds;
        }
        played_ = (audible_ ? clock_.seconds() : played_) + static_cast<double>(samples.size()) / 2 / rate_;
        if (audible_ && stream_) {
            stream_->queue().with(
                [&](auto& queue) { queue.insert(queue.end(), samples.begin(), samples.end()); });
        }
        return audible_;
    }

private:
    bool has_room() {
        return stream_ && stream_->queue().with([](const auto& queue) { return queue.size(); }) <= rate_ / 8;
    }

    std::optional<SoundStream> stream_;
    std::string failure_;
    unsigned rate_ = 44100;
    bool audible_ = false;
    double played_ = 0;
    Stopwatch clock_;
};

/// Plays the file in a loop.
[[noreturn]] void relay_file(const Path& path) {
    SoundPlayer player;
    Downmix downmix(player.rate(), live_gain);
    const std::size_t block = player.rate() / 100;
    const std::string audible_status = "playing " + as_utf8(path.filename().string());
    const std::string silent_status = fmt::format("{}, but there is no sound output{}{}", audible_status,
                                                  player.failure().empty() ? "" : ": ", player.failure());
    while (true) {
        SoundFile file(path, player.rate());
        for (std::vector<float> samples = file.read(block); !samples.empty(); samples = file.read(block)) {
            send_packet(Packet::Kind::working, player.play(samples) ? audible_status : silent_status);
            send_samples(downmix.mono(samples), player.rate());
        }
    }
}

} // namespace

void relay_audio(const std::string& source) {
    try {
        is_file(source) ? relay_file(source) : relay_device(source);
    } catch (const std::exception& error) {
        end_relay(error.what());
    }
}

std::vector<std::string> audio_device_names() {
    std::vector<std::string> names;
    for (const SoundDevice& device : sound_devices()) {
        if (device.info.inputChannels > 0) {
            names.push_back(device.info.name);
        }
    }
    return names;
}

} // namespace fernlight::inputs
