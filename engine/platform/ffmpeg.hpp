#pragma once

#include <string>
#include <string_view>
#include <vector>

// Command lines for ffmpeg, which reads sound files and writes video. The options are split at blanks, so
// they must never contain a file name or other text from the user.
namespace fernlight {

/// The command that runs ffmpeg with `options`. If ffmpeg is not installed, throws an `Error` that says
/// that `purpose` needs it.
std::vector<std::string> ffmpeg_command(std::string_view purpose, std::string_view options);

void append_options(std::vector<std::string>& command, std::string_view options);

} // namespace fernlight
