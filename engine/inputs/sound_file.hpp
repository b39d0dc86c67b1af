#pragma once

#include "platform/process.hpp"

namespace fernlight::inputs {

/// Decodes the sound in any file that ffmpeg reads, a piece at a time.
class SoundFile {
public:
    SoundFile(const Path& path, unsigned rate);

    /// Up to that many frames of interleaved stereo; none at the end. Fails if there is no sound, or if the
    /// decoder does not reach the end. Padding and damaged frames are skipped.
    std::vector<float> read(std::size_t frames);

private:
    void check_end();

    Path path_;
    unsigned rate_;
    Process ffmpeg_;
    std::string bytes_;
    std::size_t frames_read_ = 0;
};

/// Whether there is sound after that time. It seeks there, since the length in a header may be an estimate.
bool has_sound_after(const Path& path, double seconds);

} // namespace fernlight::inputs
