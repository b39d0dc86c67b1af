#pragma once

#include "platform/files.hpp"

#include <cstdint>
#include <optional>

// An output name that contains `%d` or `%05d` is a pattern: each frame gets a file. `%%d` is a literal `%d`.
namespace fernlight::cli {

bool is_numbered(const std::string& output);

/// Whether `output` holds many frames: it is a pattern or a video.
bool is_animation(const std::string& output);

/// Returns the file for a frame. If `output` is a pattern, fills in the number and creates the folder.
Path path_of_frame(const std::string& output, std::int64_t frame);

/// Parses the frame number in the name of `file`, at the position where the pattern `output` has it.
std::optional<std::int64_t> frame_number_of(const std::string& output, const Path& file);

} // namespace fernlight::cli
