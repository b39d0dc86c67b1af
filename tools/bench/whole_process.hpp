#pragma once

#include "bench/measure.hpp"
#include "platform/files.hpp"
#include "scene/scene.hpp"

namespace fernlight::bench {

/// Runs a program to its end, and gives its seconds and its peak memory. Fails if it does.
std::pair<double, std::size_t> time_program(const std::vector<std::string>& command);

/// `fernlight render` with every default: start-up, compiling, smoothing, glow and the PNG are all timed.
Result time_whole_process(const Plan& plan, std::string name, const PreparedScene& scene,
                          std::uint64_t points);

/// The same for a file.
Result time_rendering(const Plan& plan, std::string name, const Path& file, const Path& picture,
                      std::uint64_t points);

} // namespace fernlight::bench
