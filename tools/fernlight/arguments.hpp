#pragma once

#include "core/size.hpp"
#include "formats/load.hpp"
#include "gpu/device.hpp"
#include "render/renderer.hpp"

#include <optional>
#include <string>
#include <vector>

// The arguments that several subcommands share. A malformed argument throws a `UsageError`.
namespace fernlight::cli {

struct SceneArguments {
    std::string file;
    std::string entry;
    std::vector<std::string> overrides;
    std::optional<std::uint32_t> seed;
    std::optional<double> time;
    std::optional<int> device;

    /// The request's overrides include the seed and the time.
    SceneRequest request() const;
};

gpu::DeviceOptions device_options(std::optional<int> index);

/// Parses a size such as `1920x1080`.
Size parse_size(std::string_view text, int max_side = max_picture_side);

/// Parses a count such as `265000000`, `2.65e8` or `265M`.
std::uint64_t parse_samples(std::string_view text);

/// Absent for empty text. Throws if `text` does not name a folder.
std::optional<Path> optional_folder(const std::string& text);

/// Writes a result to stdout. Throws if that fails.
void print(std::string_view text);

/// Writes a `.toml` file. If it replaces a hand-written file, keeps a copy of that file and tells the user.
void save_document(const Path& path, std::string_view toml);

/// Returns `files` without `rewritten`, which a command may replace in place.
std::vector<Path> without_file(std::vector<Path> files, const Path& rewritten);

} // namespace fernlight::cli
