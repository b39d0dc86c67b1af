#pragma once

#include "platform/files.hpp"

#include <cstdint>
#include <optional>

// An output with `%d` or `%05d` in its name stands for a file for each frame. `%%d` is a plain `%d`.
namespace fernlight::cli {

bool is_numbered(const std::string& output);

/// Whether `output` names more than one frame: it is numbered, or a video.
bool is_film(const std::string& output);

/// `output`, with the frame's number if it has a place for one; the folder is then made.
Path path_of_frame(const std::string& output, std::int64_t frame);

/// The number that stands in the name of `file` where `output` has its place for one.
std::optional<std::int64_t> frame_named(const std::string& output, const Path& file);

} // namespace fernlight::cli
