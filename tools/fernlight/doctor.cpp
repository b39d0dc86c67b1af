#include "core/text.hpp"
#include "fernlight/subcommands.hpp"
#include "formats/gallery.hpp"
#include "formats/video.hpp"
#include "inputs/relay.hpp"
#include "inputs/sound_analyser.hpp"
#include "render/offline_renderer.hpp"
#include "ui/windowing/projector.hpp"
#include "ui/windowing/window_system.hpp"

#include <algorithm>
#include <numeric>

namespace fernlight::cli {
namespace {

void report(std::string_view subject, std::string_view state) {
    print(fmt::format("{:<14}{}\n", subject, state));
}

void report_video() {
    const std::optional<Path> ffmpeg = find_program("ffmpeg");
    if (!ffmpeg) {
        report("video", "missing: install ffmpeg to write videos");
        return;
    }
    const std::string encoders = Process({ffmpeg->string(), "-hide_banner", "-encoders"}).wait().output;
    std::vector<std::string_view> present;
    std::vector<std::string_view> absent;
    for (const VideoCodec& codec : video_codecs()) {
        (encoders.find(fmt::format(" {} ", codec.encoder)) != std::string::npos ? present : absent)
            .push_back(codec.name);
    }
    report("video", fmt::format("ffmpeg, with {}{}{}", join(present, ", "),
                                absent.empty() ? "" : "; missing: ", join(absent, ", ")));
}

void report_each(std::string_view subject, const std::vector<std::string>& names) {
    report(subject, names.empty() ? "none" : names.front());
    for (std::size_t i = 1; i < names.size(); ++i) {
        report("", names[i]);
    }
}

void report_monitors_and_inputs() {
    std::vector<std::string> monitors = ui::monitor_descriptions();
    for (std::size_t i = 0; i < monitors.size(); ++i) {
        monitors[i] = fmt::format("{}: {}", i + 1, monitors[i]);
    }
    report_each("monitors", monitors);
    report_each("MIDI ports", inputs::midi_port_names());
    report_each("audio inputs", inputs::audio_device_names());
    report("beats", inputs::can_detect_beats() ? "tracked by aubio" : "not tracked: this build has no aubio");
}

void report_environment() {
    const std::string display = ui::display_description();
    report("display", display.empty() ? "none: `play` needs a display, but `render` does not" : display);
    report_monitors_and_inputs();
    report_video();
    report("validation",
           gpu::validation_available() ? "installed" : "missing: the tests need vulkan-validationlayers");
    report("flam3-render",
           find_program("flam3-render") ? "installed" : "missing: install flam3-utils to compare in `bench`");
}

void report_device(std::size_t index, const gpu::DeviceInfo& device) {
    report(fmt::format("device {}", index), fmt::format("{} ({})", device.name, gpu::name_of(device.type)));
    report("", fmt::format("Vulkan {}, {}", device.vulkan_version, device.driver));
    report("", device.problem.empty()
                   ? fmt::format("64-bit atomics: {}; pictures up to {} pixels per side",
                                 device.atomics64 ? "yes" : "no, using pairs of 32-bit atomics",
                                 std::min(device.max_image_side, max_picture_side))
                   : "cannot be used: " + device.problem);
}

/// Plots points of the demo scene on the device, and throws unless all of them reach the histogram.
void try_rendering(const gpu::Device& device) {
    constexpr std::uint64_t points = 100000;
    gpu::KernelLibrary kernels(device, shader_sources());
    OfflineRenderer renderer(kernels);
    renderer.render_frame(load_entry(open_bundled(demo_scene), 0).prepared, {{64, 64}, 0, Purpose::data},
                          points);
    const auto hits = std::get<std::vector<std::uint32_t>>(renderer.raw_data().items);
    if (const auto found = std::accumulate(hits.begin(), hits.end(), std::uint64_t{0}); found != points) {
        fail("{} gives wrong results: the test render counted {} of {} points; update its driver, or try "
             "another --device",
             device.info().name, found, points);
    }
}

} // namespace

void doctor(const DoctorArguments& arguments) {
    if (arguments.quick) {
        report("in use", gpu::Device(device_options(arguments.device)).info().name);
        return;
    }
    report_environment();
    const std::vector<gpu::DeviceInfo> devices = gpu::list_devices();
    for (std::size_t i = 0; i < devices.size(); ++i) {
        report_device(i, devices[i]);
    }
    const std::size_t chosen = gpu::choose_device(devices, arguments.device);
    try_rendering(gpu::Device(device_options(arguments.device)));
    report("in use", fmt::format("device {}, which passed a test render", chosen));
}

} // namespace fernlight::cli
