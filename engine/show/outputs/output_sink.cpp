#include "show/outputs/output_sink.hpp"

#include "core/text.hpp"

namespace fernlight {

std::string_view OutputSink::bytes_of(const Picture8& frame) {
    return {reinterpret_cast<const char*>(frame.channels.data()), frame.channels.size()};
}

std::string OutputSink::first_error_of(const Process& ffmpeg) {
    const std::string errors = ffmpeg.errors();
    return errors.empty() ? "ffmpeg stopped" : std::string(split(trim(errors), '\n').front().substr(0, 300));
}

} // namespace fernlight
