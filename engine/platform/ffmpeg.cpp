#include "platform/ffmpeg.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/process.hpp"

namespace fernlight {

std::vector<std::string> ffmpeg_command(std::string_view purpose, std::string_view options) {
    const std::optional<Path> program = find_program("ffmpeg");
    if (!program) {
        fail("{} needs ffmpeg, which is not in PATH; install it", purpose);
    }
    std::vector<std::string> command{program->string(), "-hide_banner", "-loglevel", "error"};
    append_options(command, options);
    return command;
}

void append_options(std::vector<std::string>& command, std::string_view options) {
    for (const std::string_view word : split_words(options)) {
        command.emplace_back(word);
    }
}

} // namespace fernlight
