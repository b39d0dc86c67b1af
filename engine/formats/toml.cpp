#include "formats/toml.hpp"

#include "core/encoding.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <cmath>
#include <locale>
#include <sstream>
#include <utility>

namespace fernlight {
namespace {

constexpr int max_depth = 32;

/// toml++ limits the nesting of values, but recurses without limit over the parts of a dotted key.
void reject_deep_dotted_keys(std::string_view text) {
    int dots = 0;
    for (std::size_t at = 0; at < text.size();
         at += std::max<std::size_t>(length_of_string_or_comment(text.substr(at)), 1)) {
        const char letter = text[at];
        dots = letter == '\n' || letter == ',' || letter == '=' ? 0 : dots + static_cast<int>(letter == '.');
        if (dots > max_depth) {
            fail_at({"", 1 + static_cast<int>(std::ranges::count(text.substr(0, at), '\n'))},
                    "values are nested more than {} deep, because a key has too many dots", max_depth);
        }
    }
}

Value from_node(const toml::node& node, bool keep_lines, int depth) {
    const int line = keep_lines ? static_cast<int>(node.source().begin.line) : 0;
    if (depth > max_depth) {
        fail_at({"", line}, "values are nested more than {} deep", max_depth);
    }
    Value value;
    if (const toml::table* table = node.as_table()) {
        std::vector<std::pair<std::string_view, const toml::node*>> as_written;
        for (const auto& [key, member] : *table) {
            as_written.emplace_back(key.str(), &member);
        }
        std::ranges::sort(as_written, [](const auto& a, const auto& b) {
            return a.second->source().begin < b.second->source().begin;
        });
        Value::Table members;
        for (const auto& [key, member] : as_written) {
            members.emplace_back(key, from_node(*member, keep_lines, depth + 1));
        }
        value = std::move(members);
    } else if (const toml::array* array = node.as_array()) {
        Value::List items;
        for (const toml::node& item : *array) {
            items.push_back(from_node(item, keep_lines, depth + 1));
        }
        value = std::move(items);
    } else if (const auto* text = node.as_string()) {
        value = text->get();
    } else if (const auto* whole = node.as_integer()) {
        value = whole->get();
    } else if (const auto* real = node.as_floating_point()) {
        value = real->get();
    } else if (const auto* flag = node.as_boolean()) {
        value = flag->get();
    } else {
        fail_at({"", line}, "no key takes a date or a time; if this is text, put it in quotes");
    }
    return std::move(value).on_line(line, keep_lines ? static_cast<int>(node.source().end.line) : 0);
}

Value parse(std::string_view text, bool keep_lines) {
    reject_deep_dotted_keys(text);
    try {
        return from_node(toml::parse(text), keep_lines, 0);
    } catch (const toml::parse_error& error) {
        fail_at({"", static_cast<int>(error.source().begin.line)}, "this is not valid TOML: {}",
                error.description());
    }
}

std::string quote(const std::string& text) {
    std::ostringstream stream;
    stream << toml::toml_formatter(toml::value<std::string>(as_utf8(text)),
                                   toml::format_flags::allow_unicode_strings);
    return stream.str();
}

std::string formatted_key(const std::string& key) {
    const auto is_bare = [](char letter) {
        return (letter > 0 && std::isalnum(letter, std::locale::classic())) || letter == '_' || letter == '-';
    };
    return !key.empty() && std::ranges::all_of(key, is_bare) ? key : quote(key);
}

std::string quote_lines(const std::string& text) {
    std::string written = R"(""")";
    for (const std::string_view line : split(text, '\n')) {
        const std::string quoted = quote(std::string(line));
        written += "\n" + quoted.substr(1, quoted.size() - 2);
    }
    return written + R"(""")";
}

template <typename Item>
bool is_list_of(const Value& value) {
    const auto* items = value.get_if<Value::List>();
    return items != nullptr && !items->empty() &&
           std::ranges::all_of(*items, [](const Value& item) { return item.get_if<Item>() != nullptr; });
}

/// Formats a matrix with one row per line, and wraps a long list. Other values stay on one line, except text
/// that has line breaks.
std::string wrapped_value(const Value& value) {
    constexpr std::size_t line_length = 88;
    if (const auto* words = value.get_if<std::string>();
        words != nullptr && words->find('\n') != std::string::npos) {
        return quote_lines(*words);
    }
    std::string text = toml_from_value(value);
    const bool is_matrix = is_list_of<Value::List>(value);
    if (!is_matrix && (text.size() <= line_length || value.get_if<Value::List>() == nullptr)) {
        return text;
    }
    text = "[";
    std::size_t used = line_length;
    for (const Value& item : value.as<Value::List>()) {
        const std::string written = toml_from_value(item) + ",";
        const bool breaks = is_matrix || used + written.size() > line_length;
        text += (breaks ? "\n    " : " ") + written;
        used = (breaks ? 0 : used + 1) + written.size();
    }
    return text + "\n]";
}

void write_table(std::string& text, const Value::Table& members, const std::string& prefix) {
    for (const auto& [key, value] : members) {
        if (!is_list_of<Value::Table>(value)) {
            text += fmt::format("{} = {}\n", formatted_key(key), wrapped_value(value));
        }
    }
    for (const auto& [key, value] : members) {
        if (is_list_of<Value::Table>(value)) {
            for (const Value& section : value.as<Value::List>()) {
                text += fmt::format("\n[[{}{}]]\n", prefix, formatted_key(key));
                write_table(text, section.as<Value::Table>(), prefix + formatted_key(key) + ".");
            }
        }
    }
}

} // namespace

std::size_t length_of_string_or_comment(std::string_view text) {
    const char mark = text.front();
    if (mark != '"' && mark != '\'') {
        return mark == '#' ? std::min(text.find('\n'), text.size()) : 0;
    }
    const std::string quotes(text.starts_with(std::string(3, mark)) ? 3 : 1, mark);
    std::size_t at = quotes.size();
    while (at < text.size() && (text[at] != mark || !text.substr(at).starts_with(quotes)) &&
           (quotes.size() == 3 || text[at] != '\n')) {
        at += mark == '"' && text[at] == '\\' ? 2 : 1;
    }
    // The content of a multi-line string may end in quotes.
    return std::min(quotes.size() == 3 ? text.find_first_not_of(mark, at) : at + 1, text.size());
}

Value tree_from_toml(std::string_view text) { return parse(text, true); }

Value value_from_toml(std::string_view text) {
    try {
        const Value::Table members = parse(fmt::format("value = {}", text), false).as<Value::Table>();
        return members.size() == 1 ? members.front().second : Value();
    } catch (const Error&) {
        return {};
    }
}

std::string toml_from_tree(const Value& tree) {
    std::string text;
    write_table(text, tree.as<Value::Table>(), "");
    return text;
}

std::string toml_from_value(const Value& value) {
    if (const auto* text = value.get_if<std::string>()) {
        return quote(*text);
    }
    if (const auto* whole = value.get_if<std::int64_t>()) {
        return std::to_string(*whole);
    }
    if (const auto* real = value.get_if<double>()) {
        return fmt::format("{}", *real + 0.0); // Adding zero turns -0 into 0.
    }
    std::string inner;
    if (const auto* items = value.get_if<Value::List>()) {
        for (const Value& item : *items) {
            inner += (inner.empty() ? "" : ", ") + toml_from_value(item);
        }
        return "[" + inner + "]";
    }
    if (const auto* members = value.get_if<Value::Table>()) {
        for (const auto& [key, member] : *members) {
            inner += fmt::format("{}{} = {}", inner.empty() ? "" : ", ", formatted_key(key),
                                 toml_from_value(member));
        }
        return "{ " + inner + " }";
    }
    return value.brief();
}

} // namespace fernlight
