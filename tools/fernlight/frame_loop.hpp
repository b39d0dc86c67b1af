#pragma once

#include "fernlight/frame_sink.hpp"
#include "fernlight/schedule.hpp"
#include "show/offline_show.hpp"

// The loops over the frames of a `Schedule`.
namespace fernlight::cli {

/// How each frame is rendered.
struct FrameSettings {
    Size size;         ///< Of the picture, or of the guide picture if there is a tiler.
    double aspect = 1; ///< Always of the final picture.
    std::uint64_t samples = 0;
    Purpose purpose = Purpose::file;
    Tiler* tiler = nullptr; ///< Null if the picture is drawn whole.
};

/// Renders the frames into `sink`, and shows progress under the name `output`. Returns false if frames were
/// rendered and all were blank.
bool render_frames(const std::string& output, OfflineShow& show, const Schedule& schedule,
                   const FrameSettings& settings, gpu::KernelLibrary& kernels, FrameSink& sink);

/// Writes each frame as an SVG file, which needs no GPU. During a transition, it writes the scene with the
/// largest weight.
void write_svg_frames(const std::string& output, OfflineShow& show, const Schedule& schedule, Size size);

} // namespace fernlight::cli
