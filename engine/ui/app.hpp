#pragma once

#include "core/size.hpp"
#include "formats/load.hpp"
#include "gpu/device.hpp"
#include "show/show_controller.hpp"
#include "ui/show/outputs.hpp"

namespace fernlight::ui {

struct AppOptions {
    SceneRequest scene;
    gpu::DeviceOptions device;
    std::optional<Size> size;
    std::optional<Path> shader_folder;
    std::optional<double> exit_after; ///< Seconds from the first frame.
    std::optional<double> frames_per_second;
    std::optional<double> ui_scale;
    bool fullscreen = false;
    bool paused = false;
    bool overlay = true;
    bool keep_frame_times = false;
    ShowOptions controller;
    OutputOptions outputs;
};

/// Opens the window, and returns its statistics when it closes.
Value run_app(const AppOptions& options);

} // namespace fernlight::ui
