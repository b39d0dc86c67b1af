#include "fernlight/progress.hpp"

#include "platform/interrupt.hpp"
#include "platform/standard_streams.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

namespace fernlight::cli {
namespace {

constexpr const char* erase_line = "\r\x1B[K";

} // namespace

Progress::Progress(std::string label) : label_(std::move(label)), terminal_(stderr_is_terminal()) {}

Progress::~Progress() {
    if (line_is_open_) {
        std::fputs(erase_line, stderr);
    }
}

void Progress::report(double fraction) {
    stop_if_interrupted();
    const double seconds = watch_.seconds();
    if (seconds < next_report_ || fraction <= 0) {
        return;
    }
    next_report_ = seconds + (terminal_ ? 0.1 : std::clamp(seconds / 2, 2.0, 30.0));
    const auto left = static_cast<long long>(seconds * (1 - fraction) / fraction);
    const std::string line = fmt::format("{}{}: {:3.0f}%, {}:{:02} left{}", terminal_ ? erase_line : "",
                                         label_, 100 * fraction, left / 60, left % 60, terminal_ ? "" : "\n");
    std::fputs(line.c_str(), stderr);
    line_is_open_ = terminal_;
}

} // namespace fernlight::cli
