#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <utility>

namespace fernlight {

/// Where a piece of input came from.
struct Location {
    std::string file; ///< Empty when unknown.
    int line = 0;     ///< From 1; 0 when unknown.
};

/// Returns `file:line: text`, without the parts that are unknown.
std::string located(const Location& where, const std::string& text);

/// A failure that the user can act on. The cause says what is wrong and, if possible, what to do about it.
class Error : public std::runtime_error {
public:
    Error(Location where, std::string cause);

    const Location& where() const { return where_; }
    const std::string& cause() const { return cause_; }

    /// This error, with the unknown parts of its location taken from `outer`.
    Error within(const Location& outer) const;

private:
    Location where_;
    std::string cause_;
};

/// An error in the command line itself, and not in a file that it names.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

template <typename... Args>
[[noreturn]] void fail_at(const Location& where, fmt::format_string<Args...> format, Args&&... args) {
    throw Error(where, fmt::format(format, std::forward<Args>(args)...));
}

template <typename... Args>
[[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) {
    throw Error({}, fmt::format(format, std::forward<Args>(args)...));
}

/// Runs `work`. If that throws an `Error`, fills in the unknown parts of its location from `where`.
template <typename Work>
decltype(auto) with_location(const Location& where, const Work& work) {
    try {
        return work();
    } catch (const Error& error) {
        throw error.within(where);
    }
}

} // namespace fernlight
