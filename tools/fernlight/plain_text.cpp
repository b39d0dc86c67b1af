#include "fernlight/plain_text.hpp"

#include <fmt/core.h>

#include <cmath>

namespace fernlight::cli {
namespace {

std::string plain_number(const Value& value) {
    if (value.get_if<std::int64_t>() != nullptr) {
        return value.brief();
    }
    const double number = value.number().value_or(0);
    return std::isinf(number) ? "infinite" : fmt::format("{:.6g}", number + 0.0);
}

} // namespace

std::string plain(const Value& value, const std::string& indent) {
    if (value.number()) {
        return plain_number(value);
    }
    if (const Value* summary = value.find("text"); summary != nullptr && value.find("weights") != nullptr) {
        return plain_text_of(*summary);
    }
    if (const auto* text = value.get_if<std::string>()) {
        return *text;
    }
    std::string text;
    if (const auto* members = value.get_if<Value::Table>()) {
        for (const auto& [key, member] : *members) {
            text += fmt::format("{}{:<23} {}", text.empty() ? "" : "\n" + indent, key,
                                plain(member, indent + std::string(24, ' ')));
        }
    } else if (const auto* items = value.get_if<Value::List>()) {
        for (const Value& item : *items) {
            const std::string gap = item.number() ? "  " : "\n" + indent;
            text += (text.empty() ? "" : gap) + plain(item, indent);
        }
    } else {
        text = value.is_null() ? "undecided" : value.brief();
    }
    return text.empty() ? "none" : text;
}

} // namespace fernlight::cli
