#include "fernlight/command_line.hpp"

#include "core/log.hpp"
#include "core/text.hpp"
#include "fernlight/subcommands.hpp"
#include "formats/gallery.hpp"
#include "search/fitness.hpp"

#include <CLI/CLI.hpp>

namespace fernlight::cli {
namespace {

/// Unlike `CLI::Range`, this refuses NaN.
CLI::Validator between(double low, double high) {
    const auto check = [=](const std::string& text) {
        const double number = parse_real(text).value_or(NAN);
        return number >= low && number <= high ? "" : fmt::format("must be from {:g} to {:g}", low, high);
    };
    return {check, ""};
}

/// Adds a subcommand, and returns it with the arguments that it will be run with.
template <typename Arguments>
std::pair<CLI::App&, Arguments&> add_command(CLI::App& app, const char* name, void (*run)(const Arguments&),
                                             const char* help) {
    const auto arguments = std::make_shared<Arguments>();
    CLI::App* command = app.add_subcommand(name, help)->callback([=] { run(*arguments); });
    command->add_flag_callback("-v,--verbose", [] { log::set_verbose(true); }, "Say more on stderr");
    return {*command, *arguments};
}

void add_device(CLI::App& command, std::optional<int>& device) {
    command.add_option("--device", device, "The Vulkan device, as `doctor` numbers them")->type_name("N");
}

void add_overrides(CLI::App& command, std::vector<std::string>& overrides) {
    command.add_option("--set", overrides, "Change a key, as in layer.1.opacity=0.5; repeatable")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void add_scene_options(CLI::App& command, SceneArguments& scene) {
    command.add_option("--entry", scene.entry, "An entry of a collection: its name, or its number from 1");
    add_overrides(command, scene.overrides);
    command.add_option("--seed", scene.seed, "Replace the scene's seed")->type_name("N");
    command.add_option("--time", scene.time, "The time to show or to start at")
        ->type_name("SECONDS")
        ->check(between(-1e9, 1e9));
    add_device(command, scene.device);
}

CLI::Option* add_scene(CLI::App& command, SceneArguments& scene) {
    CLI::Option* file =
        command.add_option("FILE", scene.file,
                           "A scene or a show, a PNG of a scene, an .ifs, .flame, .l, .pnml, .tapn "
                           "or palette file, or a bundled scene");
    add_scene_options(command, scene);
    return file;
}

void add_output(CLI::App& command, std::string& output, const char* help) {
    command.add_option("-o,--output", output, help)->type_name("OUT")->required();
}

void add_shader_folder(CLI::App& command, std::string& folder) {
    command.add_option("--shader-dir", folder, "Shaders here replace the built-in ones")->type_name("FOLDER");
}

void add_json(CLI::App& command, bool& json) { command.add_flag("--json", json, "Print JSON"); }

void add_inputs(CLI::App& command, PlayArguments& given) {
    CLI::App& group = *command.add_option_group("Inputs");
    group.add_option("--tempo", given.tempo, "Beats a minute, or from: audio, midi or link")
        ->type_name("TEMPO");
    group
        .add_option("--midi", given.midi,
                    "all, off, or a part of a port's name (all, once there are bindings)")
        ->type_name("PORTS");
    group.add_option("--audio", given.audio, "default, system, a part of a device's name, or a file")
        ->type_name("SOURCE");
    CLI::Option* port = group.add_option("--osc-port", given.osc_port, "Take OSC on this UDP port")
                            ->type_name("N")
                            ->check(between(0, 65535));
    group.add_option("--osc-host", given.osc_host, "The address to take it on (127.0.0.1)")
        ->type_name("ADDRESS")
        ->needs(port);
}

void add_outputs(CLI::App& command, PlayArguments& given) {
    CLI::App& group = *command.add_option_group("Outputs");
    group
        .add_option("--projector", given.projector,
                    "A second window: on a monitor by number or name, other, or window")
        ->type_name("MONITOR");
    group
        .add_option("--output-size", given.output_size,
                    "The picture's resolution (the projector's, or the window's)")
        ->type_name("WxH");
    group.add_option("--record", given.record, "Record to .mkv .mp4 .mov .webm .avi or .gif")
        ->type_name("OUT");
    group.add_option("--codec", given.codec, "Of the recording: h264, vp9, prores or hap (by the extension)");
    group
        .add_option("--share", given.share,
                    "To a v4l2loopback device, or as raw RGBA to a named pipe or to -")
        ->type_name("PATH");
    group
        .add_option("--share-matrix", given.share_matrix,
                    "The colour matrix for a device (bt709, as OBS reads it)")
        ->transform(CLI::IsMember({"bt709", "bt601"}, CLI::ignore_case));
    group.add_option("--output-fps", given.output_fps, "Frames a second that are recorded and shared (30)")
        ->check(between(1, 240));
    group.add_flag("--no-flash-limit", given.no_flash_limit, "Let more than three flashes a second through");
}

void add_play(CLI::App& app) {
    auto [command, given] = add_command(app, "play", play, "Open the window (the default command)");
    given.scene.file = demo_show;
    add_scene(command, given.scene);
    command.add_option("--size", given.size, "The window's size")->type_name("WxH");
    command.add_flag("--fullscreen", given.fullscreen, "Start in fullscreen");
    command.add_flag("--paused", given.paused, "Start paused");
    command.add_flag("--bare", given.bare, "Start with the overlay hidden");
    command.add_option("--fps", given.fps, "The frame rate to hold (60; 15 or 30 on the software driver)")
        ->check(between(1, 500));
    command.add_option("--ui-scale", given.ui_scale, "The overlay's size; the display's scale by default")
        ->check(between(0.5, 4));
    command.add_option("--exit-after", given.exit_after, "Close by itself")
        ->type_name("SECONDS")
        ->check(between(0, 1e9));
    command.add_option("--stats", given.stats_file, "Write frame times on closing")->type_name("OUT.json");
    add_shader_folder(command, given.shader_folder);
    add_inputs(command, given);
    add_outputs(command, given);
}

void add_render(CLI::App& app) {
    auto [command, given] = add_command(app, "render", render, "Render to a file, with no display");
    add_scene(command, given.scene)->required();
    add_output(command, given.output,
               ".png .jpg .exr .svg .npy, frame%05d.png, .mp4 .webm .gif .mov .mkv .avi, or - for ffmpeg");
    command.add_option("--size", given.size, "In pixels (1920x1080)")->type_name("WxH");
    command.add_option("--samples", given.samples, "Points in each frame (64 a pixel; 16 in motion)")
        ->type_name("N");
    command
        .add_option("--seconds", given.seconds,
                    "The length of a film (one whole loop, or up to the last keyframe)")
        ->check(between(0.001, 1e6));
    command.add_option("--fps", given.fps, "Frames a second (30)")->check(between(0.01, 1000));
    command.add_option("--frames", given.frames, "Only frames A up to, but without, B")->type_name("A:B");
    command.add_option("--part", given.part, "Only the Kth of N equal runs of those frames")
        ->type_name("K/N");
    command.add_flag("--resume", given.resume, "Keep the numbered frames that exist");
    command
        .add_option("--tile", given.tile,
                    "Draw a PNG in tiles this wide, for less memory (2048, if it is too large)")
        ->type_name("PIXELS")
        ->check(between(64, 4096));
    command
        .add_option("--audio", given.audio,
                    "Music that gives the length, the beat and the levels, and goes into a video")
        ->type_name("FILE");
    command.add_option("--tempo", given.tempo, "Beats a minute, in place of the file's or the music's")
        ->check(between(20, 400));
    command.add_flag("--alpha", given.alpha, "Leave the background transparent");
    command.add_option("--depth", given.depth, "Bits in a PNG's channel")->check(CLI::IsMember({8, 16}));
    command.add_option("--codec", given.codec, "h264, vp9, prores or hap (by the extension)");
    add_shader_folder(command, given.shader_folder);
}

void add_info(CLI::App& app) {
    auto [command, given] = add_command(app, "info", info, "Say what is in a file");
    add_scene(command, given.scene)->required();
    command.add_option("--string", given.string, "Give the probability that a grammar derives this")
        ->type_name("SYMBOLS");
    command.add_option("--prefix", given.prefix, "The same for all strings that start with this")
        ->type_name("SYMBOLS");
    add_json(command, given.json);
}

void add_convert(CLI::App& app) {
    auto [command, given] =
        add_command(app, "convert", convert, "Write a self-contained scene, or another format");
    add_scene(command, given.scene)->required();
    add_output(command, given.output,
               ".toml for the scene, .ifs or .flame for its maps, .pnml for its net, .svg for its lines, "
               ".map for its "
               "palette");
    command.add_option("--to", given.kind, "Turn the first layer into this kind")
        ->transform(CLI::IsMember({"ifs", "rgs"}, CLI::ignore_case));
}

void add_morph(CLI::App& app) {
    auto [command, given] = add_command(app, "morph", morph, "Build a morph through several systems");
    command.add_option("FILES", given.files, "Each is FILE or FILE#ENTRY")->required()->expected(2, -1);
    add_output(command, given.output, "The scene to write (.toml)");
    add_scene_options(command, given.scene);
}

void add_evolve(CLI::App& app) {
    auto [command, given] = add_command(app, "evolve", evolve, "Search for patterns of the reaction lattice");
    command.add_option("-o,--output", given.output, "The scene of the best run (.toml)")->type_name("OUT");
    const std::vector<std::string> aims(search::aim_names.begin(), search::aim_names.end());
    CLI::Option* fitness = command
                               .add_option("--fitness", given.fitness,
                                           "What to look for (ornament); symmetric is the paper's search")
                               ->transform(CLI::IsMember(aims, CLI::ignore_case));
    command.add_option("--target", given.target, "Look for the likeness of a PNG or a JPEG instead")
        ->type_name("PICTURE")
        ->excludes(fitness);
    command.add_option("--genes", given.genes, "9 for the paper's reduced model (15)")
        ->check(CLI::IsMember({9, 15}));
    command.add_option("--runs", given.runs, "Independent searches, made side by side (1)")
        ->check(between(1, 10000));
    command.add_option("--seed", given.seed, "Fixes the search (1)")->type_name("N");
    add_overrides(command, given.overrides);
    add_device(command, given.device);
    add_json(command, given.json);
}

void add_learn(CLI::App& app) {
    auto [command, given] =
        add_command(app, "learn", learn, "Find the rules behind words, a drawing or a picture");
    command.add_option("WHAT", given.what, "What to learn")
        ->required()
        ->check(CLI::IsMember({"automaton", "figure", "picture"}));
    command.add_option("IN", given.input, "Marked words; an .svg, .csv or .npy drawing; or a PNG or a JPEG")
        ->required();
    command.add_option("-o,--output", given.output, "A scene (.toml); an automaton also as .json or .dot")
        ->type_name("OUT");
    command
        .add_option("--tolerance", given.tolerance,
                    "For a picture: 0 is exact, and more gives fewer rules (0.25)")
        ->check(between(0, 100));
    add_overrides(command, given.overrides);
    add_json(command, given.json);
}

void add_list(CLI::App& app) {
    auto [command, given] = add_command(app, "list", list, "List the bundled scenes");
    CLI::Option* palettes = command.add_flag("--palettes", given.palettes, "List the palettes instead");
    add_json(command, given.json);
    command.add_flag("--keys", given.keys, "Print the reference of scene keys instead")
        ->excludes(palettes)
        ->excludes("--json");
}

void add_doctor(CLI::App& app) {
    auto [command, given] = add_command(app, "doctor", doctor, "Show the devices, and what is missing");
    add_device(command, given.device);
    command.add_flag("--quick", given.quick, "Only open the device, and name it");
}

void add_bench(CLI::App& app) {
    auto [command, given] =
        add_command(app, "bench", bench, "Measure speed, beside the peers that are installed");
    command.add_option("--samples", given.samples, "Points in the main case (265M)")->type_name("N");
    command.add_option("--size", given.size, "In pixels (1920x1080)")->type_name("WxH");
    command.add_option("--runs", given.runs, "Repeat each case, and report the median")
        ->check(between(1, 99));
    command.add_option("--only", given.only, "One group of cases; start, flames and soak run only by name")
        ->check(
            CLI::IsMember({"ifs", "petri", "lattice", "stage", "lines", "learn", "start", "flames", "soak"}));
    command
        .add_option("--flames", given.flames,
                    "Run the group flames on these files, and not on the bundled ones")
        ->type_name("FILE");
    command.add_option("--cue-changes", given.cue_changes, "In the group stage (50)")
        ->check(between(1, 10000));
    command.add_option("--minutes", given.soak_minutes, "The length of the group soak (20)")
        ->check(between(0.01, 1440));
    command.add_flag("--no-peers", given.no_peers, "Do not run other programs");
    add_device(command, given.device);
    add_json(command, given.json);
}

void add_relay(CLI::App& app) {
    auto [command, given] = add_command(app, "relay", relay, "");
    command.group(""); // Hidden.
    command.add_option("WHAT", given.what)->required()->check(CLI::IsMember({"midi", "audio"}));
    command.add_option("SOURCE", given.source)->required();
}

void add_describe(CLI::App& app) {
    auto [command, given] = add_command(app, "describe", describe, "");
    command.group(""); // Hidden.
    command.add_option("FORM", given.form)->required()->check(CLI::IsMember({"man", "bash", "zsh", "fish"}));
    command.add_option("-o,--output", given.output);
}

} // namespace

std::shared_ptr<CLI::App> make_parser() {
    auto parser = std::make_shared<CLI::App>();
    CLI::App& app = *parser;
    app.name("fernlight")->description("Fernlight: a real-time instrument for fractals and patterns.");
    app.set_version_flag("--version", "Fernlight " FERNLIGHT_VERSION);
    app.require_subcommand(1);
    for (const auto add : {add_play, add_render, add_info, add_convert, add_morph, add_evolve, add_learn,
                           add_list, add_doctor, add_bench, add_relay, add_describe}) {
        add(app);
    }
    return parser;
}

void parse_and_run(std::vector<std::string> words) {
    const std::shared_ptr<CLI::App> parser = make_parser();
    CLI::App& app = *parser;
    std::vector<std::string> openings{"-h", "--help", "--version"};
    for (const CLI::App* command : app.get_subcommands({})) {
        openings.push_back(command->get_name());
    }
    if (words.empty() || std::ranges::find(openings, words.front()) == openings.end()) {
        words.insert(words.begin(), "play");
    }
    try {
        std::ranges::reverse(words); // As CLI11 takes them.
        app.parse(words);
    } catch (const CLI::Success& request) {
        app.exit(request);
    } catch (const CLI::ParseError& error) {
        throw UsageError(fmt::format("{}; see `fernlight --help`", error.what()));
    }
}

} // namespace fernlight::cli
