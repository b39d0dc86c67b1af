#pragma once

#include <functional>
#include <string_view>
#include <system_error>
#include <utility>

namespace fernlight::posix {

/// Owns a file descriptor, and closes it. A negative number means that there is none.
class Descriptor {
public:
    Descriptor() = default;
    explicit Descriptor(int number) : number_(number) {}
    ~Descriptor() { reset(); }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;

    int get() const { return number_; }
    bool is_open() const { return number_ >= 0; }

    /// Closes the current descriptor, and takes ownership of `number`.
    void reset(int number = -1);

private:
    int number_ = -1;
};

/// Writes all of `bytes`, or returns the error.
std::error_code write_all(int descriptor, std::string_view bytes);

/// Writes all of `bytes` to a pipe, and leaves the pipe non-blocking. Returns false if the reader has left,
/// or if the pipe is full and `keep_waiting` returns false.
bool write_to_pipe(int descriptor, std::string_view bytes, const std::function<bool()>& keep_waiting);

/// Waits up to `seconds` until the descriptor has data or reaches its end. Returns whether that happened.
bool readable_within(int descriptor, double seconds);

} // namespace fernlight::posix
