#include "fernlight/frame_names.hpp"

#include "core/text.hpp"
#include "formats/video.hpp"

#include <fmt/core.h>
#include <regex>

namespace fernlight::cli {
namespace {

/// Replaces `%%d` with `%d`, and `%%05d` with `%05d`, in the last component of a path.
std::string unescaped(const std::string& name) {
    static const std::regex escape("%(%(0[0-9]{0,2})?d)(?![^/]*/)");
    return std::regex_replace(name, escape, "$1");
}

/// A file name with `%d` or `%05d` in it. Any other `%` is an ordinary character.
struct NumberedName {
    std::string before;
    std::string after;
    int digits = 0;

    static std::optional<NumberedName> parse(const std::string& name) {
        const std::size_t start = name.size() - Path(name).filename().string().size();
        for (std::size_t mark = name.find('%', start); mark != std::string::npos;
             mark = name.find('%', mark + 1)) {
            const std::size_t end = name.find_first_not_of("0123456789", mark + 1);
            const std::string width = name.substr(mark + 1, end - mark - 1);
            const bool is_escaped = mark > 0 && name[mark - 1] == '%';
            if (!is_escaped && end != std::string::npos && name[end] == 'd' &&
                (width.empty() || (width.size() <= 3 && width[0] == '0'))) {
                return NumberedName{unescaped(name.substr(0, mark)), unescaped(name.substr(end + 1)),
                                    static_cast<int>(parse_integer(width).value_or(1))};
            }
        }
        return std::nullopt;
    }

    Path with(std::int64_t number) const {
        return fmt::format("{}{:0{}}{}", before, number, std::max(digits, 1), after);
    }
};

} // namespace

Path path_of_frame(const std::string& output, std::int64_t frame) {
    const std::optional<NumberedName> numbered = NumberedName::parse(output);
    if (!numbered) {
        return unescaped(output);
    }
    const Path path = numbered->with(frame);
    if (path.has_parent_path()) {
        make_folder(path.parent_path());
    }
    return path;
}

std::optional<std::int64_t> frame_number_of(const std::string& output, const Path& file) {
    const std::optional<NumberedName> numbered = NumberedName::parse(output);
    const std::string name = file.filename().string();
    if (!numbered) {
        return std::nullopt;
    }
    const std::size_t before = Path(numbered->before).filename().string().size();
    const std::size_t around = before + numbered->after.size();
    return name.size() > around ? parse_integer(name.substr(before, name.size() - around)) : std::nullopt;
}

bool is_numbered(const std::string& output) { return !is_video(output) && NumberedName::parse(output); }

bool is_animation(const std::string& output) { return is_video(output) || is_numbered(output); }

} // namespace fernlight::cli
