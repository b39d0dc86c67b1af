#include "platform/pipe.hpp"

#include "platform/posix/descriptor.hpp"

#include <fcntl.h>
#include <unistd.h>

namespace fernlight {

bool is_named_pipe(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::is_fifo(path, ignored);
}

struct PipeWriter::Native {
    posix::Descriptor pipe;
};

PipeWriter::PipeWriter(std::filesystem::path path)
    : path_(std::move(path)), native_(std::make_unique<Native>()) {
    if (path_ == "-") {
        native_->pipe.reset(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0));
    }
}

PipeWriter::~PipeWriter() = default;

bool PipeWriter::write(std::string_view bytes, const std::function<bool()>& keep_waiting) {
    posix::Descriptor& output = native_->pipe;
    if (!output.is_open() && path_ != "-") {
        output.reset(open(path_.c_str(), O_WRONLY | O_NONBLOCK | O_CLOEXEC)); // Fails if there is no reader.
    }
    if (output.is_open() && !posix::write_to_pipe(output.get(), bytes, keep_waiting)) {
        output.reset();
    }
    return output.is_open();
}

} // namespace fernlight
