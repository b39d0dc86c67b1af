#pragma once

#include "core/stopwatch.hpp"

#include <string>

namespace fernlight::cli {

/// Shows the progress of long work on stderr. On a terminal it rewrites one line; otherwise it prints a new
/// line from time to time.
class Progress {
public:
    explicit Progress(std::string label);
    ~Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    /// `fraction` is the part that is done, from 0 to 1. Throws `Interrupted` after Ctrl-C.
    void report(double fraction);

private:
    std::string label_;
    Stopwatch watch_;
    double next_report_ = 0.5; ///< Seconds.
    bool terminal_;
    bool line_is_open_ = false;
};

} // namespace fernlight::cli
