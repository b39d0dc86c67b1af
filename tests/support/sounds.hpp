#pragma once

#include "platform/files.hpp"

#include <vector>

namespace fernlight::test {

inline constexpr unsigned sample_rate = 44100;

/// Returns a short 1 kHz click on each beat, the first at `first` seconds.
std::vector<float> click_track(double tempo, double seconds, double loudness = 0.7, double first = 0.1);

/// Writes interleaved channels of 16 bits, and returns the file's name.
std::string put_wav(const Path& path, const std::vector<float>& samples, unsigned channels = 1);

/// Turns mono samples into stereo, and multiplies the right channel by `right_gain`.
std::vector<float> as_stereo(const std::vector<float>& samples, float right_gain);

/// Returns ffprobe's value for one entry (such as `nb_read_frames`) of a stream (such as `v:0`).
std::string probe_stream(const Path& path, const std::string& stream, const std::string& entry);

} // namespace fernlight::test
