#pragma once

#include "fernlight/subcommands.hpp"
#include "formats/video.hpp"
#include "render/studio.hpp"
#include "scene/show/bridge.hpp"

namespace fernlight::cli {

/// Where `render` puts its frames: one picture, numbered pictures, or a video.
class FrameSink {
public:
    FrameSink() = default;
    virtual ~FrameSink() = default;
    FrameSink(const FrameSink&) = delete;
    FrameSink& operator=(const FrameSink&) = delete;

    /// Takes the studio's last frame, which is mostly of `leading`. Returns whether it shows anything.
    virtual bool add(Studio& studio, std::int64_t frame, const Still& leading) = 0;
    virtual void finish() {}
};

/// Whether `output` names more than one frame.
bool is_film(const std::string& output);

/// `output`, with the frame's number if it has a place for one; the folder is then made.
Path path_of_frame(const std::string& output, std::int64_t frame);

/// Fails now, before any work is done, if the output cannot be written. Only a video takes `sound`.
std::unique_ptr<FrameSink> open_frame_sink(const RenderArguments& arguments, Size size,
                                           const std::optional<SoundClip>& sound);

} // namespace fernlight::cli
