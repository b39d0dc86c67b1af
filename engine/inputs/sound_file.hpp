#pragma once

#include "platform/process.hpp"

namespace fernlight::inputs {

/// Decodes the sound in any file that ffmpeg reads, a piece at a time.
class SoundFile {
public:
    SoundFile(const Path& path, unsigned rate);

    /// Returns up to `frames` frames of interleaved stereo, and none at the end of the file. Throws if the
    /// file has no sound, or if the decoder stops early. Padding and damaged frames are skipped.
    std::vector<float> read(std::size_t frames);

private:
    void check_end();

    Path path_;
    unsigned rate_;
    Process ffmpeg_;
    std::string bytes_;
    std::size_t frames_read_ = 0;
};

/// Whether the file has sound after `seconds`. It seeks there, because the length in a header may be an
/// estimate.
bool has_sound_after(const Path& path, double seconds);

} // namespace fernlight::inputs
