#pragma once

#include "core/process.hpp"

namespace fernlight::inputs {

/// Decodes the sound in any file that ffmpeg reads, a piece at a time.
class SoundFile {
public:
    SoundFile(const Path& path, unsigned rate, unsigned channels);

    /// Up to that many frames, with their channels interleaved; none at the end. Fails if there is no sound.
    std::vector<float> read(std::size_t frames);

private:
    Path path_;
    unsigned channels_;
    Process ffmpeg_;
    std::string bytes_;
    bool has_sound_ = false;
};

} // namespace fernlight::inputs
