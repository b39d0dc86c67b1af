#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Helpers for UTF-8 text. None of them depends on the locale.
namespace fernlight {

/// Changes only ASCII letters.
std::string lowercase(std::string_view text);
bool same_ignoring_case(std::string_view a, std::string_view b);

/// Strips blanks from both ends. No-break spaces count as blanks here and in `split_words`.
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::vector<std::string_view> split_words(std::string_view text);
std::vector<std::string_view> split_characters(std::string_view text);
/// Removes the first character from `text`, which must not be empty, and returns that character.
std::string_view take_character(std::string_view& text);
std::string join(const std::vector<std::string_view>& parts, std::string_view separator);

/// Parses the whole of `word` as a number. Accepts a leading `+`, a typographic minus and a decimal comma, so
/// it suits formats that separate numbers by blanks. It also accepts `nan` and `inf`.
std::optional<double> parse_real(std::string_view word);
std::optional<long long> parse_integer(std::string_view word);

/// The candidate with the smallest edit distance to `word`; empty if there are no candidates.
std::string_view nearest(std::string_view word, const std::vector<std::string_view>& candidates);

/// Prepares `text` for quoting in a message: puts it on one line, and shortens it if it is long.
std::string excerpt(std::string_view text);

/// Joins as many `names` as fit in a short line, with commas, and then adds for example "and 3 more".
std::string short_list(const std::vector<std::string_view>& names);

/// Formats a count for people to read, such as `265 M`.
std::string short_count(double count);

} // namespace fernlight
