#include "bench/stage_cases.hpp"

#include "formats/gallery.hpp"
#include "inputs/osc_client.hpp"
#include "platform/clock.hpp"
#include "platform/interrupt.hpp"
#include "platform/memory.hpp"
#include "render/shaders.hpp"
#include "show/show_controller.hpp"
#include "show/show_renderer.hpp"

#include <numeric>

namespace fernlight::bench {
namespace {

constexpr Size show_size{640, 360};
constexpr double show_frame_rate = 30;

/// The window's loop without the window. Instead of being presented, each frame is stretched to full size
/// and read back.
class HeadlessShow {
public:
    HeadlessShow(const Plan& plan, std::vector<std::string> overrides, ShowOptions options)
        : session_({{std::string(demo_show), ""}, std::move(overrides)}),
          controller_(session_, std::move(options)), device_(plan.device),
          kernels_(device_, shader_sources()), renderer_(kernels_, show_frame_rate),
          screen_(device_, show_size, gpu::Format::rgba8), commands_(device_) {
        Renderer::compile_ahead(kernels_);
        while (renderer_.preload(commands_, controller_.update(context(0)), show_size, session_.notices()) >
               0) {
            stop_if_interrupted();
        }
        // The window shows a thumbnail meanwhile, which makes the driver compile the stretching pass.
        commands_.copy(renderer_.thumbnail_of(session_.focus()), screen_);
        commands_.finish();
    }

    ShowController& controller() { return controller_; }
    /// The rows of the last frame before it was stretched.
    int rows() const { return renderer_.output().size().height; }

    /// Runs one frame, and returns the seconds that it took.
    double frame() {
        stop_if_interrupted();
        const double start = steady_seconds();
        controller_.take_input(start);
        session_.update();
        renderer_.draw(commands_, controller_.update(context(start)), show_size, ShowRenderer::thumbnail_size,
                       start, session_.notices());
        if (!renderer_.output().empty()) {
            commands_.copy(renderer_.output(), screen_);
            commands_.download<std::uint8_t>(screen_);
        }
        const double seconds = steady_seconds() - start;
        renderer_.note_frame(seconds);
        return seconds;
    }

private:
    ShowController::Context context(double now) {
        return {.now = now, .aspect = show_size.aspect(), .readiness = [this](CueId cue) {
                    return renderer_.readiness(cue);
                }};
    }

    Session session_;
    ShowController controller_;
    gpu::Device device_;
    gpu::KernelLibrary kernels_;
    ShowRenderer renderer_;
    gpu::Image screen_;
    gpu::Commands commands_;
};

double median_of(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

/// Sends a thousand OSC messages a second: faders, queries, launches and invalid packets.
void send_traffic(const std::stop_token& stop, int port, std::atomic<std::uint64_t>& sent) {
    const inputs::OscClient client(port);
    Random random(1);
    while (sleep_unless_stopped(stop, 0.01)) {
        for (const char* address : {"/finish/glow", "/layer/1/color_shift", "/layer/1/opacity",
                                    "/grade/saturation", "/cue/3/finish/glow"}) {
            client.send({address, {random.between(0.5, 1)}});
        }
        client.send({"/tempo", {}});
        client.send({"/layer/1/brightness", {}});
        client.send({fmt::format("/nothing/{}", random.bits()), {"at all"}});
        client.send_bytes(fmt::format("#bundle{}", random.bits()));
        client.send({random.chance(0.002) ? "/next" : "/pad", {1}});
        sent += 10;
        while (client.receive(0)) {
        }
    }
}

} // namespace

std::vector<Result> run_stage_cases(const Plan& plan) {
    constexpr double seconds_for_each = 1.5;
    log::info("the demo show");
    const Stopwatch loading;
    // At this tempo each fade takes at least half of the time of its cue.
    HeadlessShow show(plan, {"autopilot=off", "launch=now", "tempo=400"}, {.midi = "off"});
    const double loading_seconds = loading.seconds();
    std::vector<double> frames;
    std::vector<double> rows;
    int changes = 0;
    for (int i = 0; i < plan.cue_changes; ++i) {
        const CueId before = show.controller().sequencer().on_air();
        show.controller().launch_neighbour(1);
        const std::size_t first = frames.size();
        for (const Stopwatch watch; watch.seconds() < seconds_for_each;) {
            frames.push_back(show.frame());
            rows.push_back(show.rows());
        }
        changes += show.controller().sequencer().on_air() != before ? 1 : 0;
        log::debug(fmt::format("{}: {} frames, the slowest {:.0f} ms, {} rows",
                               show.controller().session().scene_title(), frames.size() - first,
                               1000 * std::ranges::max(std::span(frames).subspan(first)), show.rows()));
    }
    const double seconds = std::reduce(frames.begin(), frames.end());
    const double rate = static_cast<double>(frames.size()) / seconds;
    const double median = median_of(frames);
    const double slowest = std::ranges::max(frames);
    return {{.name = "demo show: loading and rehearsal", .seconds = loading_seconds},
            {.name = fmt::format("demo show: {} cue changes", changes),
             .seconds = seconds,
             .figures = {{"cue_changes", changes},
                         {"frames_per_second", rate},
                         {"median_frame_ms", 1000 * median},
                         {"slowest_frame_ms", 1000 * slowest},
                         {"slowest_over_median", slowest / median},
                         {"median_rows", median_of(rows)}},
             .note = fmt::format("{:.1f} frames/s; median {:.1f} ms, slowest {:.2f}x that; {:.0f} rows", rate,
                                 1000 * median, slowest / median, median_of(rows))}};
}

std::vector<Result> run_soak_case(const Plan& plan) {
    log::info(fmt::format("the demo show under OSC traffic, for {:g} minutes", plan.soak_minutes));
    HeadlessShow show(plan, {}, {.midi = "off", .osc_port = 0});
    std::atomic<std::uint64_t> sent = 0;
    const std::jthread sender(send_traffic, show.controller().connections().osc->port(), std::ref(sent));
    Value::List quarters;
    std::string note = "the most MiB in each quarter:";
    std::size_t frames = 0;
    const Stopwatch watch;
    for (int quarter = 1; quarter <= 4; ++quarter) {
        std::size_t peak = 0;
        for (; peak == 0 || watch.seconds() < 15 * plan.soak_minutes * quarter; ++frames) {
            show.frame();
            peak = std::max(peak, resident_bytes());
        }
        quarters.emplace_back(peak);
        note += fmt::format(" {}", peak / mebibyte);
    }
    return {{.name = "demo show under OSC traffic",
             .seconds = watch.seconds(),
             .figures = {{"messages", sent.load()}, {"frames", frames}, {"peak_bytes_by_quarter", quarters}},
             .note = fmt::format("{} messages; {}", sent.load(), note)}};
}

} // namespace fernlight::bench
