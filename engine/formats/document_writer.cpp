#include "formats/document_writer.hpp"

#include "core/encoding.hpp"
#include "core/error.hpp"
#include "formats/toml.hpp"

namespace fernlight {
namespace {

/// Whether a file has comments, or cannot be decoded. In both cases Fernlight did not write it.
bool needs_backup(std::string_view bytes) {
    try {
        return has_comments(decode_text(bytes));
    } catch (const Error&) {
        return true;
    }
}

} // namespace

bool has_comments(std::string_view toml) {
    for (std::size_t at = toml.find_first_of("#\"'"); at != std::string_view::npos;
         at = toml.find_first_of("#\"'", at + length_of_string_or_comment(toml.substr(at)))) {
        if (toml[at] == '#') {
            return true;
        }
    }
    return false;
}

std::optional<std::string> write_document(const Path& path, std::string_view toml, bool was_changed) {
    PendingFile file(path);
    file.append(toml);
    std::optional<std::string> message;
    if (const std::string old = is_file(path) ? read_file(path, SIZE_MAX) : "";
        !old.empty() && (was_changed || needs_backup(old))) {
        const Path copy = unused_path(path.parent_path(), path.stem().string() + ".original", ".toml");
        write_file(copy, old);
        message = fmt::format("the file {} was kept as {}",
                              was_changed ? "that was changed on disk" : "with your comments", copy.string());
    }
    file.commit();
    return message;
}

} // namespace fernlight
