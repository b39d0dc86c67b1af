#include "core/error.hpp"

namespace fernlight {

std::string located(const Location& where, const std::string& text) {
    if (where.file.empty()) {
        return where.line > 0 ? fmt::format("line {}: {}", where.line, text) : text;
    }
    return where.line > 0 ? fmt::format("{}:{}: {}", where.file, where.line, text)
                          : fmt::format("{}: {}", where.file, text);
}

Error::Error(Location where, std::string cause)
    : std::runtime_error(located(where, cause)), where_(std::move(where)), cause_(std::move(cause)) {}

Error Error::within(const Location& outer) const {
    if (!where_.file.empty()) {
        return *this;
    }
    return {{outer.file, where_.line > 0 ? where_.line : outer.line}, cause_};
}

} // namespace fernlight
