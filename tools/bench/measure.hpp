#pragma once

#include "core/size.hpp"
#include "core/value.hpp"
#include "gpu/device.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace fernlight::bench {

struct Plan {
    Size size;
    std::uint64_t points = 0; ///< In the main case.
    int runs = 1;
    bool with_peers = true;
    gpu::DeviceOptions device;
    int cue_changes = 50;
    double soak_minutes = 20;
    std::vector<std::string> flames; ///< Files.
};

struct Result {
    std::string name;
    double seconds = 0;
    std::uint64_t points = 0;
    std::optional<std::uint64_t> points_in_view; ///< As counted in the histogram afterwards.
    std::size_t peak_memory = 0;                 ///< Bytes, for a whole process.
    std::string peer;
    double peer_seconds = 0;
    double first_seconds = 0; ///< Of a first run, which compiled its kernel.
    int trials = 0;           ///< Of a case that can fail; the seconds are then for one.
    int successes = 0;
    Value::Table figures; ///< Any others, and the same in words.
    std::string note;
};

/// The median of what `timed` returns over the plan's runs.
template <typename Timed>
double median_of_runs(const Plan& plan, const Timed& timed) {
    std::vector<double> seconds(static_cast<std::size_t>(plan.runs));
    std::generate(seconds.begin(), seconds.end(), timed);
    std::ranges::sort(seconds);
    return (seconds[(seconds.size() - 1) / 2] + seconds[seconds.size() / 2]) / 2;
}

} // namespace fernlight::bench
