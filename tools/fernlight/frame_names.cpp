#include "fernlight/frame_names.hpp"

#include "core/text.hpp"
#include "formats/video.hpp"

#include <fmt/core.h>

namespace fernlight::cli {
namespace {

/// A file name with `%d` or `%05d` in it. Any other `%` is just a letter.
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
            if (end != std::string::npos && name[end] == 'd' &&
                (width.empty() || (width.size() <= 3 && width[0] == '0'))) {
                return NumberedName{name.substr(0, mark), name.substr(end + 1),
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
        return output;
    }
    std::error_code reported_on_writing;
    std::filesystem::create_directories(numbered->with(frame).parent_path(), reported_on_writing);
    return numbered->with(frame);
}

bool is_numbered(const std::string& output) { return !is_video(output) && NumberedName::parse(output); }

bool is_film(const std::string& output) { return is_video(output) || is_numbered(output); }

} // namespace fernlight::cli
