#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string_view>

namespace fernlight {

bool is_named_pipe(const std::filesystem::path& path);

/// Writes to a pipe whose reader may be absent or slow, or may leave.
class PipeWriter {
public:
    /// `path` is a named pipe, or `-` for the standard output.
    explicit PipeWriter(std::filesystem::path path);
    ~PipeWriter();
    PipeWriter(const PipeWriter&) = delete;
    PipeWriter& operator=(const PipeWriter&) = delete;

    /// Returns whether all of `bytes` were written. Returns false at once if there is no reader. While the
    /// pipe is full, it waits for as long as `keep_waiting` returns true. A failure closes the pipe; the next
    /// call opens a named pipe again, but not the standard output.
    bool write(std::string_view bytes, const std::function<bool()>& keep_waiting);

private:
    struct Native;

    std::filesystem::path path_;
    std::unique_ptr<Native> native_;
};

} // namespace fernlight
