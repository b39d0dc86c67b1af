#include "inputs/audio_input.hpp"

#include "inputs/relay.hpp"
#include "inputs/sound_analyser.hpp"

namespace fernlight::inputs {

AudioInput::AudioInput(const Path& program, const std::string& source)
    : thread_([this, program, source](const std::stop_token& stop) {
          std::optional<SoundAnalyser> analyser;
          Latest latest;
          supervise_relay(program, "audio", source, status_, stop, [&](const Packet& packet) {
              // aubio counts samples in 32 bits and seconds in floats, so restart it every three hours.
              if (!analyser || analyser->rate() != packet.tag || latest.stale(packet.time) ||
                  analyser->seconds() > 3 * 3600) {
                  analyser.emplace(packet.tag);
              }
              std::vector<float> samples(packet.bytes.size() / sizeof(float));
              std::ranges::copy(packet.bytes, reinterpret_cast<char*>(samples.data()));
              analyser->analyse(
                  samples, [&](const SoundAnalyser::HopResult& analysed) { latest.sound = analysed.sound; });
              latest.time = packet.time;
              latest.pulse = analyser->pulse();
              if (latest.pulse) {
                  latest.pulse->time += packet.time - analyser->seconds();
              }
              latest_.set(latest);
          });
      }) {}

Sound AudioInput::sound(double now) const {
    Latest latest = latest_.get();
    latest.sound.since_onset += std::max(now - latest.time, 0.0);
    return latest.stale(now) ? Sound() : latest.sound;
}

std::optional<Pulse> AudioInput::pulse(double now) const {
    const Latest latest = latest_.get();
    return latest.stale(now) ? std::nullopt : latest.pulse;
}

} // namespace fernlight::inputs
