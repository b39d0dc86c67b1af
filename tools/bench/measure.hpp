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
    std::uint64_t points = 0; ///< The number to plot in the main case.
    int runs = 1;
    bool with_peers = true;
    gpu::DeviceOptions device;
    int cue_changes = 50;
    double soak_minutes = 20;
    std::vector<std::string> flames; ///< Flame files; empty for the bundled flames.
};

struct Result {
    std::string name;
    double seconds = 0;
    std::uint64_t points = 0;
    std::optional<std::uint64_t> points_in_view; ///< Counted in the histogram afterwards.
    std::size_t peak_memory = 0;                 ///< Bytes, for a whole process.
    std::string peer;                            ///< The program or loop that the case is compared with.
    double peer_seconds = 0;
    double first_seconds = 0; ///< The time of a first run, which includes compiling the kernel.
    int trials = 0;           ///< For a case that can fail; `seconds` is then the time of one trial.
    int successes = 0;
    Value::Table figures; ///< Further measurements, for the JSON report.
    std::string note;     ///< The same measurements as text, for the table.
};

/// Calls `timed` once for each of the plan's runs, and returns the median result.
template <typename Timed>
double median_of_runs(const Plan& plan, const Timed& timed) {
    std::vector<double> seconds(static_cast<std::size_t>(plan.runs));
    std::generate(seconds.begin(), seconds.end(), timed);
    std::ranges::sort(seconds);
    return (seconds[(seconds.size() - 1) / 2] + seconds[seconds.size() / 2]) / 2;
}

} // namespace fernlight::bench
