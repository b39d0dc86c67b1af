#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <memory>
#include <numeric>
#include <utility>

namespace fernlight {
namespace {

constexpr std::string_view no_break_space = "\xC2\xA0";
constexpr std::string_view typographic_minus = "\xE2\x88\x92";

bool is_blank(char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }

/// The length in bytes of the blank that `text` starts with, or 0.
std::size_t leading_blank(std::string_view text) {
    if (text.starts_with(no_break_space)) {
        return no_break_space.size();
    }
    return !text.empty() && is_blank(text.front()) ? 1 : 0;
}

template <typename Number>
std::optional<Number> parse_whole_word(std::string_view word) {
    if (word.starts_with('+') && !word.starts_with("+-")) {
        word.remove_prefix(1);
    }
    Number number{};
    const char* const end = std::to_address(word.end());
    const auto [stop, problem] = std::from_chars(std::to_address(word.begin()), end, number);
    return problem == std::errc{} && stop == end ? std::optional(number) : std::nullopt;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string lowercase(std::string_view text) {
    std::string lowered(text);
    for (char& letter : lowered) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return lowered;
}

bool same_ignoring_case(std::string_view a, std::string_view b) {
    return a.size() == b.size() && lowercase(a) == lowercase(b);
}

std::string_view trim(std::string_view text) {
    while (const std::size_t length = leading_blank(text)) {
        text.remove_prefix(length);
    }
    while (!text.empty() && (is_blank(text.back()) || text.ends_with(no_break_space))) {
        text.remove_suffix(is_blank(text.back()) ? 1 : no_break_space.size());
    }
    return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::vector<std::string_view> split_words(std::string_view text) {
    std::vector<std::string_view> words;
    for (text = trim(text); !text.empty(); text = trim(text)) {
        std::size_t end = 0;
        while (end < text.size() && leading_blank(text.substr(end)) == 0) {
            ++end;
        }
        words.push_back(text.substr(0, end));
        text.remove_prefix(end);
    }
    return words;
}

std::vector<std::string_view> split_characters(std::string_view text) {
    std::vector<std::string_view> characters;
    while (!text.empty()) {
        characters.push_back(take_character(text));
    }
    return characters;
}

std::string_view take_character(std::string_view& text) {
    std::size_t length = 1;
    while (length < text.size() && (static_cast<unsigned char>(text[length]) & 0xC0U) == 0x80U) {
        ++length;
    }
    return std::exchange(text, text.substr(length)).substr(0, length);
}

std::string join(const std::vector<std::string_view>& parts, std::string_view separator) {
    std::string joined;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        joined.append(i == 0 ? "" : separator).append(parts[i]);
    }
    return joined;
}

std::optional<double> parse_real(std::string_view word) {
    std::string plain(word);
    if (plain.starts_with(typographic_minus)) {
        plain.replace(0, typographic_minus.size(), 1, '-');
    }
    // A comma at the end is a separator, not a decimal mark.
    if (!plain.ends_with(',')) {
        std::ranges::replace(plain, ',', '.');
    }
    return parse_whole_word<double>(plain);
}

std::optional<long long> parse_integer(std::string_view word) { return parse_whole_word<long long>(word); }

std::string_view nearest(std::string_view word, const std::vector<std::string_view>& candidates) {
    const std::string wanted = lowercase(excerpt(word));
    const auto best = std::ranges::min_element(candidates, {}, [&](std::string_view candidate) {
        return edit_distance(wanted, lowercase(excerpt(candidate)));
    });
    return best == candidates.end() ? std::string_view() : *best;
}

std::string excerpt(std::string_view text) {
    constexpr std::size_t longest = 48;
    std::size_t end = std::min(text.size(), longest);
    while (end > 0 && end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) {
        --end; // Do not cut in the middle of a character.
    }
    std::string shown(text.substr(0, end));
    std::ranges::replace_if(shown, [](unsigned char letter) { return letter < ' '; }, ' ');
    return end < text.size() ? shown + "..." : shown;
}

std::string short_list(const std::vector<std::string_view>& names) {
    constexpr std::size_t longest = 60;
    std::string text;
    for (std::size_t i = 0; i < names.size(); ++i) {
        const std::string name = excerpt(names[i]);
        if (i > 0 && text.size() + 2 + name.size() > longest) {
            return fmt::format("{} and {} more", text, names.size() - i);
        }
        text += (i > 0 ? ", " : "") + name;
    }
    return text;
}

std::string short_count(double count) {
    for (const char* suffix : {"", " k", " M", " G"}) {
        if (count < 999.5) {
            return fmt::format("{:.3g}{}", count, suffix);
        }
        count /= 1000;
    }
    return fmt::format("{:.3g} T", count);
}

} // namespace fernlight
