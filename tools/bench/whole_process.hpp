#pragma once

#include "bench/measure.hpp"
#include "platform/files.hpp"
#include "scene/scene.hpp"

namespace fernlight::bench {

/// Runs a program to its end, and returns its seconds and its peak memory. Throws if the program fails.
std::pair<double, std::size_t> time_program(const std::vector<std::string>& command);

/// Times `fernlight render` with default options, including start-up, compiling, smoothing, glow and writing
/// the PNG.
Result time_whole_process(const Plan& plan, std::string name, const PreparedScene& scene,
                          std::uint64_t points);

/// Like `time_whole_process`, for a scene that is already in a file.
Result time_rendering(const Plan& plan, std::string name, const Path& file, const Path& picture,
                      std::uint64_t points);

} // namespace fernlight::bench
