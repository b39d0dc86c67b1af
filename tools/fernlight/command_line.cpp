#include "fernlight/command_line.hpp"

#include "core/log.hpp"
#include "core/text.hpp"
#include "fernlight/subcommands.hpp"
#include "formats/gallery.hpp"
#include "scene/conversion.hpp"
#include "search/fitness.hpp"

#include <CLI/CLI.hpp>

namespace fernlight::cli {
namespace {

/// Unlike `CLI::Range`, this validator rejects NaN.
CLI::Validator between(double low, double high) {
    const auto check = [=](const std::string& text) {
        const double number = parse_real(text).value_or(NAN);
        return number >= low && number <= high ? "" : fmt::format("must be from {:g} to {:g}", low, high);
    };
    return {check, ""};
}

/// Adds a subcommand. Returns it together with the arguments that the parser fills in and passes to `run`.
template <typename Arguments>
std::pair<CLI::App&, Arguments&> add_command(CLI::App& app, const char* name, void (*run)(const Arguments&),
                                             const char* help) {
    const auto arguments = std::make_shared<Arguments>();
    CLI::App* command = app.add_subcommand(name, help)->callback([=] { run(*arguments); });
    command->add_flag_callback(
        "-v,--verbose", [] { log::set_verbose(true); }, "Print more detailed messages on stderr");
    return {*command, *arguments};
}

void add_device(CLI::App& command, std::optional<int>& device) {
    command
        .add_option("--device", device,
                    "Use this Vulkan device; `fernlight doctor` lists the numbers (default: a discrete GPU, "
                    "else an integrated one, else software)")
        ->type_name("N");
}

void add_overrides(CLI::App& command, std::vector<std::string>& overrides) {
    command
        .add_option("--set", overrides,
                    "Change a scene key, as in layer.1.opacity=0.5; may be given several times. `fernlight "
                    "list --keys` lists the keys")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

void add_scene_options(CLI::App& command, SceneArguments& scene) {
    command.add_option("--entry", scene.entry,
                       "Choose one entry of a collection, or one cue of a show, by name or by number from 1 "
                       "(default: the first entry that draws something, or the whole show)");
    add_overrides(command, scene.overrides);
    command.add_option("--seed", scene.seed, "Set the random seed (default: the scene's own)")
        ->type_name("N");
    command
        .add_option("--time", scene.time,
                    "Set the time to show, or to start at, in seconds (default: the scene's own)")
        ->type_name("SECONDS")
        ->check(between(-1e9, 1e9));
    add_device(command, scene.device);
}

CLI::Option* add_scene(CLI::App& command, SceneArguments& scene) {
    CLI::Option* file =
        command.add_option("FILE", scene.file,
                           "The name of a bundled scene, or a file: a scene or show (.toml), a PNG that "
                           "Fernlight wrote, an .ifs, .flame, .l, .pnml or .tapn file, or a palette");
    add_scene_options(command, scene);
    return file;
}

void add_output(CLI::App& command, std::string& output, const char* help) {
    command.add_option("-o,--output", output, help)->type_name("OUT")->required();
}

void add_shader_folder(CLI::App& command, std::string& folder) {
    command
        .add_option("--shader-dir", folder,
                    "Use the shaders in this folder instead of the built-in shaders of the same names")
        ->type_name("FOLDER");
}

void add_json(CLI::App& command, bool& json) { command.add_flag("--json", json, "Print the result as JSON"); }

void add_inputs(CLI::App& command, PlayArguments& values) {
    CLI::App& group = *command.add_option_group("Inputs");
    group
        .add_option("--tempo", values.tempo,
                    "Set the tempo in beats per minute, or follow audio, midi or link (default: audio with "
                    "--audio, else the file's tempo)")
        ->type_name("TEMPO");
    group
        .add_option("--midi", values.midi,
                    "Listen to these MIDI ports: all, off, or part of a port's name (default: all, if the "
                    "show has bindings)")
        ->type_name("PORTS");
    group
        .add_option("--audio", values.audio,
                    "React to sound from: default (the default input), system (what the computer plays), "
                    "part of a device's name, or a sound file")
        ->type_name("SOURCE");
    CLI::Option* port =
        group
            .add_option("--osc-port", values.osc_port,
                        "Receive OSC messages on this UDP port; 0 picks a free port (default: OSC is off)")
            ->type_name("N")
            ->check(between(0, 65535));
    group
        .add_option("--osc-host", values.osc_host,
                    "Receive OSC on this network address (default: 127.0.0.1, this computer only)")
        ->type_name("ADDRESS")
        ->needs(port);
}

void add_outputs(CLI::App& command, PlayArguments& values) {
    CLI::App& group = *command.add_option_group("Outputs");
    group
        .add_option("--projector", values.projector,
                    "Show the output in a second window. Give a monitor's number or name, other (a monitor "
                    "without the controls), or window (not fullscreen)")
        ->type_name("MONITOR");
    group
        .add_option("--output-size", values.output_size,
                    "Set the size of the output in pixels (default: the projector's size, else the window's)")
        ->type_name("WxH");
    group
        .add_option("--record", values.record,
                    "Record the output, without sound, to an .mkv, .mp4, .mov, .webm, .avi or .gif file")
        ->type_name("OUT");
    group.add_option(
        "--codec", values.codec,
        "Record with this codec: h264, vp9, prores or hap (default: chosen by the file's extension)");
    group
        .add_option("--share", values.share,
                    "Send the output to a v4l2loopback device (a virtual camera), or as raw RGBA frames to a "
                    "named pipe or to - (stdout)")
        ->type_name("PATH");
    group
        .add_option("--share-matrix", values.share_matrix,
                    "Set the colour matrix for a v4l2loopback device (default: bt709, which OBS expects)")
        ->transform(CLI::IsMember({"bt709", "bt601"}, CLI::ignore_case));
    group
        .add_option("--output-fps", values.output_fps,
                    "Record and share this many frames per second (default: 30)")
        ->check(between(1, 240));
    group.add_flag("--no-flash-limit", values.no_flash_limit,
                   "Turn off the flash limiter, which allows at most three flashes per second");
}

void add_play(CLI::App& app) {
    auto [command, values] =
        add_command(app, "play", play, "Open a scene or a show in the window (the default command)");
    values.scene.file = demo_show;
    add_scene(command, values.scene);
    command
        .add_option("--size", values.size,
                    "Set the size of the window, in the desktop's points (default: most of the monitor)")
        ->type_name("WxH");
    command.add_flag("--fullscreen", values.fullscreen, "Start in fullscreen");
    command.add_flag("--paused", values.paused, "Start paused");
    command.add_flag("--bare", values.bare, "Start with the panels and handles hidden");
    command
        .add_option("--fps", values.fps,
                    "Aim for this many frames per second (default: the monitor's rate, at most 60; on the "
                    "software driver, 30 up to 800x500 pixels and 15 above)")
        ->check(between(1, 500));
    command
        .add_option("--ui-scale", values.ui_scale,
                    "Scale the panels and text by this factor, from 0.5 to 4 (default: the display's scale)")
        ->check(between(0.5, 4));
    command.add_option("--exit-after", values.exit_after, "Close the window after this many seconds")
        ->type_name("SECONDS")
        ->check(between(0, 1e9));
    command
        .add_option("--stats", values.stats_file,
                    "Write the frame times to this JSON file when the window closes")
        ->type_name("OUT.json");
    add_shader_folder(command, values.shader_folder);
    add_inputs(command, values);
    add_outputs(command, values);
}

void add_render(CLI::App& app) {
    auto [command, values] = add_command(
        app, "render", render, "Render a picture, numbered frames or a video to a file; needs no display");
    add_scene(command, values.scene)->required();
    add_output(command, values.output,
               "The file to write: a picture (.png .jpg .exr .svg), raw data (.npy), numbered frames "
               "(frame%05d.png), a video (.mp4 .webm .gif .mov .mkv .avi), or - to pipe frames to ffmpeg");
    command.add_option("--size", values.size, "Set the size of the picture in pixels (default: 1920x1080)")
        ->type_name("WxH");
    command
        .add_option("--samples", values.samples,
                    "Plot this many points in each frame, such as 50M; more gives less noise (default: 64 "
                    "per pixel, or 16 for a video or numbered frames)")
        ->type_name("N");
    command
        .add_option("--seconds", values.seconds,
                    "Set the length of a video in seconds (default: one whole loop, or up to the last "
                    "keyframe; 4 if nothing moves)")
        ->check(between(0.001, 1e6));
    command.add_option("--fps", values.fps, "Render this many frames per second (default: 30)")
        ->check(between(0.01, 1000));
    command
        .add_option("--frames", values.frames,
                    "Render only the frames from A to B-1, counted from 0 (default: all)")
        ->type_name("A:B");
    command
        .add_option("--part", values.part,
                    "Divide the frames into N equal parts, and render only part K, counted from 1")
        ->type_name("K/N");
    command.add_flag("--resume", values.resume, "Skip the numbered frames whose files already exist");
    command
        .add_option("--tile", values.tile,
                    "Draw a PNG in tiles of this width, to use less memory (default: 2048 if the picture is "
                    "too large to draw whole, else no tiles)")
        ->type_name("PIXELS")
        ->check(between(64, 4096));
    command
        .add_option("--audio", values.audio,
                    "Make a music video: this sound file gives the length, the beat and the audio levels, "
                    "and becomes the video's soundtrack")
        ->type_name("FILE");
    command
        .add_option("--tempo", values.tempo,
                    "Set the tempo in beats per minute (default: the music's tempo, else the file's)")
        ->check(between(20, 400));
    command.add_flag("--alpha", values.alpha, "Make the background transparent");
    command.add_option("--depth", values.depth, "Write a PNG with this many bits per channel (default: 8)")
        ->check(CLI::IsMember({8, 16}));
    command.add_option(
        "--codec", values.codec,
        "Encode a video with this codec: h264, vp9, prores or hap (default: chosen by the file's extension)");
    add_shader_folder(command, values.shader_folder);
}

void add_info(CLI::App& app) {
    auto [command, values] =
        add_command(app, "info", info, "List the entries of a file, with facts about each");
    add_scene(command, values.scene)->required();
    command
        .add_option("--string", values.string,
                    "For a grammar: print the probability that it derives this string")
        ->type_name("SYMBOLS");
    command
        .add_option("--prefix", values.prefix,
                    "For a grammar: print the probability that it derives a string with this prefix")
        ->type_name("SYMBOLS");
    add_json(command, values.json);
}

void add_convert(CLI::App& app) {
    auto [command, values] = add_command(
        app, "convert", convert, "Save a scene as one self-contained file, or export it to another format");
    add_scene(command, values.scene)->required();
    add_output(command, values.output,
               "The file to write: .toml for the scene, .ifs or .flame for its maps, .pnml for its net, .svg "
               "for its lines, or .map for its palette");
    command.add_option("--to", values.kind, "Convert the first layer to this kind (default: keep its kind)")
        ->transform(CLI::IsMember(conversion_targets(), CLI::ignore_case));
}

void add_morph(CLI::App& app) {
    auto [command, values] =
        add_command(app, "morph", morph, "Make a scene that morphs from one figure to the next");
    command
        .add_option(
            "FILES", values.files,
            "Two or more files or bundled scenes, in order; FILE#ENTRY chooses an entry of a collection")
        ->required()
        ->expected(2, -1);
    add_output(command, values.output, "The scene file to write (.toml)");
    add_scene_options(command, values.scene);
}

void add_evolve(CLI::App& app) {
    auto [command, values] =
        add_command(app, "evolve", evolve, "Search for reaction lattice patterns with a genetic algorithm");
    command.add_option("-o,--output", values.output, "Save the best pattern as this scene file (.toml)")
        ->type_name("OUT");
    const std::vector<std::string> objectives(search::objective_names.begin(), search::objective_names.end());
    CLI::Option* fitness = command
                               .add_option("--fitness", values.fitness,
                                           "Search for this kind of pattern; symmetric repeats the search in "
                                           "Gontar and Grechko's paper (default: ornament)")
                               ->transform(CLI::IsMember(objectives, CLI::ignore_case));
    command.add_option("--target", values.target, "Search for a pattern that looks like this PNG or JPEG")
        ->type_name("PICTURE")
        ->excludes(fitness);
    command
        .add_option("--genes", values.genes,
                    "Search this many parameters, for ornament and --target; 9 is the paper's reduced model "
                    "(default: 15)")
        ->check(CLI::IsMember({9, 15}));
    command.add_option("--runs", values.runs, "Run this many independent searches at once (default: 1)")
        ->check(between(1, 10000));
    command
        .add_option("--seed", values.seed,
                    "Set the random seed; the same seed gives the same result (default: 1)")
        ->type_name("N");
    add_overrides(command, values.overrides);
    add_device(command, values.device);
    add_json(command, values.json);
}

void add_learn(CLI::App& app) {
    auto [command, values] =
        add_command(app, "learn", learn, "Find rules that generate a set of words, a drawing or a picture");
    command
        .add_option("WHAT", values.what,
                    "What to learn: an automaton from words, a figure from a drawing, or a quad-tree grammar "
                    "from a picture")
        ->required()
        ->check(CLI::IsMember({"automaton", "figure", "picture"}));
    command
        .add_option(
            "IN", values.input,
            "The file to learn from: words marked + or -; an .svg, .csv or .npy drawing; or a PNG or JPEG")
        ->required();
    command
        .add_option("-o,--output", values.output,
                    "Save the result as a scene (.toml); an automaton can also be saved as .json or .dot")
        ->type_name("OUT");
    command
        .add_option("--tolerance", values.tolerance,
                    "For a picture: how much two squares may differ and still match, relative to its "
                    "contrast; 0 is exact, and more gives fewer rules (default: 0.25)")
        ->check(between(0, 100));
    add_overrides(command, values.overrides);
    add_json(command, values.json);
}

void add_list(CLI::App& app) {
    auto [command, values] = add_command(app, "list", list, "List the bundled scenes");
    CLI::Option* palettes =
        command.add_flag("--palettes", values.palettes, "List the bundled palettes instead");
    add_json(command, values.json);
    command
        .add_flag("--keys", values.keys, "List every scene key instead, with its values, default and meaning")
        ->excludes(palettes)
        ->excludes("--json");
}

void add_doctor(CLI::App& app) {
    auto [command, values] =
        add_command(app, "doctor", doctor,
                    "Check this computer: list its devices, report missing software, and run a test render");
    add_device(command, values.device);
    command.add_flag("--quick", values.quick, "Only open the Vulkan device and print its name");
}

void add_bench(CLI::App& app) {
    auto [command, values] = add_command(
        app, "bench", bench,
        "Measure Fernlight's speed, and compare it with flam3 and Context Free if they are installed");
    command.add_option("--samples", values.samples, "Plot this many points in the main case (default: 265M)")
        ->type_name("N");
    command.add_option("--size", values.size, "Set the size of the picture in pixels (default: 1920x1080)")
        ->type_name("WxH");
    command
        .add_option("--runs", values.runs,
                    "Run each case this many times, and report the median (default: 1)")
        ->check(between(1, 99));
    command
        .add_option("--only", values.only,
                    "Run only this group of cases (default: all except start, flames and soak)")
        ->check(
            CLI::IsMember({"ifs", "petri", "lattice", "stage", "lines", "learn", "start", "flames", "soak"}));
    command
        .add_option("--flames", values.flames,
                    "Run only the flames group, on these files instead of the bundled flames")
        ->type_name("FILE");
    command
        .add_option("--cue-changes", values.cue_changes,
                    "Change the cue this many times in the stage group (default: 50)")
        ->check(between(1, 10000));
    command
        .add_option("--minutes", values.soak_minutes,
                    "Run the soak group for this many minutes (default: 20)")
        ->check(between(0.01, 1440));
    command.add_flag("--no-peers", values.no_peers,
                     "Skip the comparisons with other programs and with plain CPU loops");
    add_device(command, values.device);
    add_json(command, values.json);
}

void add_relay(CLI::App& app) {
    auto [command, values] = add_command(app, "relay", relay, "");
    command.group(""); // Hidden.
    command.add_option("WHAT", values.what)->required()->check(CLI::IsMember({"midi", "audio"}));
    command.add_option("SOURCE", values.source)->required();
}

void add_describe(CLI::App& app) {
    auto [command, values] = add_command(app, "describe", describe, "");
    command.group(""); // Hidden.
    command.add_option("FORM", values.form)->required()->check(CLI::IsMember({"man", "bash", "zsh", "fish"}));
    command.add_option("-o,--output", values.output);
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
    // Set last, or every subcommand would inherit it.
    app.footer("Run `fernlight` alone to play the demo show, or `fernlight COMMAND --help` for a command's "
               "options.");
    return parser;
}

void parse_and_run(std::vector<std::string> words) {
    const std::shared_ptr<CLI::App> parser = make_parser();
    CLI::App& app = *parser;
    std::vector<std::string> first_words{"-h", "--help", "--version"};
    for (const CLI::App* command : app.get_subcommands({})) {
        first_words.push_back(command->get_name());
    }
    if (words.empty() || std::ranges::find(first_words, words.front()) == first_words.end()) {
        words.insert(words.begin(), "play");
    }
    try {
        std::ranges::reverse(words); // CLI11 expects the last word first.
        app.parse(words);
    } catch (const CLI::Success& request) {
        app.exit(request);
    } catch (const CLI::ParseError& error) {
        throw UsageError(fmt::format("{}; see `fernlight --help`", error.what()));
    }
}

} // namespace fernlight::cli
