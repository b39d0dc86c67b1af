#include "fernlight/arguments.hpp"

#include "core/log.hpp"
#include "core/text.hpp"
#include "formats/document_writer.hpp"
#include "platform/standard_streams.hpp"
#include "render/renderer.hpp"

#include <cmath>

namespace fernlight::cli {

SceneRequest SceneArguments::request() const {
    SceneRequest request{Reference::parse(file), overrides};
    if (!entry.empty()) {
        request.reference.entry = entry;
    }
    if (seed) {
        request.overrides.push_back(fmt::format("seed={}", *seed));
    }
    if (time) {
        request.overrides.push_back(fmt::format("time={}", *time));
    }
    return request;
}

gpu::DeviceOptions device_options(std::optional<int> index) {
    gpu::DeviceOptions options = gpu::DeviceOptions::from_environment();
    options.index = index;
    return options;
}

Size parse_size(std::string_view text, int max_side) {
    const std::string lowered = lowercase(text);
    const std::vector<std::string_view> sides = split(lowered, 'x');
    const long long width = parse_integer(sides.front()).value_or(0);
    const long long height = parse_integer(sides.back()).value_or(0);
    if (sides.size() != 2 || std::min(width, height) < 1 || std::max(width, height) > max_side) {
        throw UsageError(fmt::format("a size must be WIDTHxHEIGHT, each from 1 to {}, but got '{}'", max_side,
                                     excerpt(text)));
    }
    return {static_cast<int>(width), static_cast<int>(height)};
}

std::uint64_t parse_samples(std::string_view text) {
    const std::size_t suffix =
        text.empty() ? std::string_view::npos : std::string_view("kMG").find(text.back());
    const bool plain = suffix == std::string_view::npos;
    const double count = parse_real(plain ? text : text.substr(0, text.size() - 1)).value_or(0) *
                         (plain ? 1 : std::pow(1000, suffix + 1));
    const bool in_range = count >= 1 && count <= static_cast<double>(max_samples);
    if (!in_range || text.find(',') != std::string_view::npos) {
        throw UsageError(
            fmt::format("a number of points must be from 1 to {:g}, such as 50000000 or 50M, but got '{}'",
                        static_cast<double>(max_samples), excerpt(text)));
    }
    return static_cast<std::uint64_t>(std::llround(count));
}

std::optional<Path> optional_folder(const std::string& text) {
    if (text.empty()) {
        return std::nullopt;
    }
    if (std::error_code ignored; !std::filesystem::is_directory(text, ignored)) {
        fail_at({text}, "there is no such folder");
    }
    return text;
}

void print(std::string_view text) {
    // It is not an error if the reader stops early, as `head` does.
    if (const std::error_code problem = write_stdout(text); problem && problem != std::errc::broken_pipe) {
        fail("cannot write the result: {}", problem.message());
    }
}

void save_document(const Path& path, std::string_view toml) {
    if (const std::optional<std::string> message = write_document(path, toml)) {
        log::info(*message);
    }
}

std::vector<Path> without_file(std::vector<Path> files, const Path& rewritten) {
    std::erase_if(files, [&](const Path& file) {
        std::error_code ignored;
        return std::filesystem::equivalent(file, rewritten, ignored);
    });
    return files;
}

} // namespace fernlight::cli
