#include "platform/files.hpp"

#include "core/encoding.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/system_error.hpp"

#include <algorithm>
#include <fstream>

namespace fernlight {

namespace fs = std::filesystem;

namespace {

void remove_folder(const Path& folder) {
    std::error_code ignored;
    fs::remove_all(folder, ignored);
}

} // namespace

std::string read_file(const Path& path, std::size_t max_bytes) {
    std::error_code problem;
    if (const std::uintmax_t size = fs::file_size(path, problem); !problem && size > max_bytes) {
        fail_at({path.string()}, "the file is larger than the limit of {} MiB for its type",
                max_bytes / mebibyte);
    }
    return read_file_start(path, max_bytes);
}

std::string read_file_start(const Path& path, std::size_t max_bytes) {
    const Location where{path.string()};
    std::error_code problem;
    const fs::file_status status = fs::status(path, problem);
    if (problem) {
        fail_at(where, "cannot read: {}", problem.message());
    }
    if (!fs::is_regular_file(status)) {
        fail_at(where, "cannot read: this is {}",
                fs::is_directory(status) ? "a folder" : "not a regular file");
    }
    const std::uintmax_t size = std::min<std::uintmax_t>(fs::file_size(path, problem), max_bytes);
    std::ifstream stream(path, std::ios::binary);
    if (problem || !stream) {
        fail_at(where, "cannot read: {}", last_system_error().message());
    }
    std::string bytes(size, '\0');
    stream.read(bytes.data(), static_cast<std::streamsize>(size));
    if (stream.bad()) {
        fail_at(where, "cannot read: {}", last_system_error().message());
    }
    bytes.resize(static_cast<std::size_t>(stream.gcount()));
    return bytes;
}

std::string read_text_file(const Path& path) {
    return with_location({path.string()}, [&] { return decode_text(read_file(path, max_text_bytes)); });
}

std::string extension_of(const Path& path) { return lowercase(path.extension().string()); }

bool is_file(const Path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

Path unused_path(const Path& folder, std::string_view stem, std::string_view extension) {
    Path path = folder / fmt::format("{}{}", stem, extension);
    std::error_code ignored;
    for (int number = 2; fs::exists(path, ignored); ++number) {
        path = folder / fmt::format("{}-{}{}", stem, number, extension);
    }
    return path;
}

std::string file_stem(std::string_view title) {
    std::string stem;
    for (const char letter : lowercase(excerpt(title))) {
        const bool plain = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') ||
                           static_cast<unsigned char>(letter) > 127;
        if (plain || !(stem.empty() || stem.ends_with('-'))) {
            stem += plain ? letter : '-';
        }
    }
    stem.erase(stem.find_last_not_of('-') + 1);
    return stem.empty() ? "scene" : stem;
}

void make_folder(const Path& folder) {
    std::error_code problem;
    if (fs::create_directories(folder, problem); problem) {
        fail_at({folder.string()}, "cannot make this folder: {}", problem.message());
    }
}

void require_not_an_input(const Path& output, const std::vector<Path>& inputs) {
    for (const Path& input : inputs) {
        if (std::error_code ignored; fs::equivalent(output, input, ignored)) {
            fail_at({output.string()}, "this would replace the input {}; choose another name",
                    input.string());
        }
    }
}

void write_file(const Path& path, std::string_view bytes) {
    PendingFile file(path);
    file.append(bytes);
    file.commit();
}

ScratchFolder::ScratchFolder() : path_(create()), cleanup_([folder = path_] { remove_folder(folder); }) {}

ScratchFolder::~ScratchFolder() { remove_folder(path_); }

} // namespace fernlight
