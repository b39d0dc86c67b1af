#pragma once

#include "fernlight/arguments.hpp"

// Each subcommand has a file of its own, and reports failure by throwing.
namespace fernlight::cli {

struct PlayArguments {
    SceneArguments scene;
    std::string size;
    std::string shader_folder;
    std::string stats_file;
    std::optional<double> exit_after;
    std::optional<double> fps;
    std::optional<double> ui_scale;
    bool fullscreen = false;
    bool paused = false;
    bool bare = false;

    std::string tempo;
    std::string midi;
    std::string audio;
    std::optional<int> osc_port;
    std::string osc_host = "127.0.0.1";
    bool no_flash_limit = false;

    std::string projector;
    std::string output_size;
    std::string record;
    std::string codec;
    std::string share;
    std::string share_matrix = "bt709";
    int output_fps = 30;
};
void play(const PlayArguments& arguments);

struct RenderArguments {
    SceneArguments scene;
    std::string output;
    std::string size = "1920x1080";
    std::string samples;
    std::string frames;
    std::string part;
    std::string codec;
    std::string shader_folder;
    std::string audio;
    std::optional<double> tempo;
    std::optional<double> seconds;
    double fps = 30;
    std::optional<int> tile;
    int depth = 8;
    bool alpha = false;
    bool resume = false;
};
void render(const RenderArguments& arguments);

struct InfoArguments {
    SceneArguments scene;
    std::optional<std::string> string; ///< This and `prefix` are queries for a grammar.
    std::optional<std::string> prefix;
    bool json = false;
};
void info(const InfoArguments& arguments);

struct ConvertArguments {
    SceneArguments scene;
    std::string kind; ///< The new kind of the first layer; empty to keep its kind.
    std::string output;
};
void convert(const ConvertArguments& arguments);

struct MorphArguments {
    SceneArguments scene; ///< The overrides apply to the morph, the entry to each file that names none.
    std::vector<std::string> files;
    std::string output;
};
void morph(const MorphArguments& arguments);

struct EvolveArguments {
    std::string output;
    std::string fitness = "ornament";
    std::string target;
    std::vector<std::string> overrides;
    std::optional<std::size_t> genes;
    std::optional<int> device;
    std::uint32_t seed = 1;
    int runs = 1;
    bool json = false;
};
void evolve(const EvolveArguments& arguments);

struct LearnArguments {
    std::string what; ///< `automaton`, `figure` or `picture`.
    std::string input;
    std::string output;
    std::vector<std::string> overrides;
    std::optional<double> tolerance;
    bool json = false;
};
void learn(const LearnArguments& arguments);

struct ListArguments {
    bool palettes = false;
    bool keys = false;
    bool json = false;
};
void list(const ListArguments& arguments);

struct DoctorArguments {
    std::optional<int> device;
    bool quick = false;
};
void doctor(const DoctorArguments& arguments);

struct BenchArguments {
    std::string samples = "265M";
    std::string only;
    std::string size = "1920x1080";
    std::optional<int> device;
    int runs = 1;
    int cue_changes = 50;
    double soak_minutes = 20;
    std::vector<std::string> flames;
    bool no_peers = false;
    bool json = false;
};
void bench(const BenchArguments& arguments);

/// An internal command: see inputs/relay.hpp.
struct RelayArguments {
    std::string what;
    std::string source;
};
void relay(const RelayArguments& arguments);

/// An internal command, with which the build writes the man page and the shell completions.
struct DescribeArguments {
    std::string form;
    std::string output; ///< Empty for stdout.
};
void describe(const DescribeArguments& arguments);

} // namespace fernlight::cli
