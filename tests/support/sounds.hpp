#pragma once

#include "platform/files.hpp"

#include <vector>

namespace fernlight::test {

inline constexpr unsigned sample_rate = 44100;

/// Short pings of 1 kHz, the first at `first` seconds.
std::vector<float> click_track(double tempo, double seconds, double loudness = 0.7, double first = 0.1);

/// Writes interleaved channels of 16 bits, and returns the file's name.
std::string put_wav(const Path& path, const std::vector<float>& samples, unsigned channels = 1);

/// Two channels from one, of which the right is multiplied by `right_gain`.
std::vector<float> as_stereo(const std::vector<float>& samples, float right_gain);

/// What ffprobe says of one entry of a stream, such as `v:0` and `nb_read_frames`.
std::string probe_stream(const Path& path, const std::string& stream, const std::string& entry);

} // namespace fernlight::test
