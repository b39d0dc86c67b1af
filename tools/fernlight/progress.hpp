#pragma once

#include "core/stopwatch.hpp"

#include <string>

namespace fernlight::cli {

/// Shows long work on stderr: as one line that is rewritten on a terminal, and as a line now and then in a
/// log.
class Progress {
public:
    explicit Progress(std::string label);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    /// `share` is from 0 to 1. Throws `Interrupted` after Ctrl-C.
    void report(double share);

private:
    std::string label_;
    Stopwatch watch_;
    double next_report_ = 0.5; ///< Seconds.
    bool terminal_;
    bool line_is_open_ = false;
};

} // namespace fernlight::cli
