#include "formats/flame/flame_markup.hpp"

#include "core/text.hpp"
#include "formats/flame/flame_file.hpp"

#include <algorithm>
#include <locale>
#include <utility>

namespace fernlight {
namespace {

/// `name` is all the text from the previous attribute's value up to the `=`.
std::string legal_name(std::string_view name) {
    const std::string_view word = trim(name);
    if (word.empty()) {
        return std::string(name);
    }
    std::string legal(word);
    for (char& letter : legal) {
        if (letter == '#') {
            letter = ':';
        } else if (letter != '\n' && letter != ':' && !std::isalnum(letter, std::locale::classic())) {
            letter = '_';
        }
    }
    const std::size_t start = name.find(word);
    return fmt::format("{}{}{}{}", name.substr(0, start),
                       std::isdigit(legal.front(), std::locale::classic()) ? "_" : "", legal,
                       name.substr(start + word.size()));
}

/// Moves the attributes at the start of `rest` to `text`, with legal names. Stops at the end of the tag, or
/// at anything that is not an attribute.
void move_attributes(std::string_view& rest, std::string& text) {
    while (true) {
        const std::size_t equals = rest.find_first_of("=<>\"");
        const std::size_t open = equals < rest.size() && rest[equals] == '='
                                     ? rest.find_first_not_of(" \t\n", equals + 1)
                                     : rest.size();
        if (open >= rest.size() || (rest[open] != '"' && rest[open] != '\'')) {
            return;
        }
        const std::size_t end = std::min(rest.find(rest[open], open + 1), rest.size() - 1) + 1;
        text += legal_name(rest.substr(0, equals));
        text += rest.substr(equals, end - equals);
        rest.remove_prefix(end);
    }
}

} // namespace

std::vector<std::string_view> flame_elements(std::string_view text) {
    const std::string lower = lowercase(text);
    const auto is_at = [&](std::size_t at, std::string_view tag) {
        return lower.compare(at, tag.size(), tag) == 0 &&
               std::string_view(" \t\n/>").find(lower[at + tag.size()]) != std::string::npos;
    };
    std::vector<std::string_view> elements;
    bool is_open = false;
    for (std::size_t at = lower.find('<'); at != std::string::npos; at = lower.find('<', at + 1)) {
        if (const bool is_comment = lower.compare(at, 4, "<!--") == 0;
            is_comment || lower.compare(at, 9, "<![cdata[") == 0) {
            at = std::min(lower.find(is_comment ? "-->" : "]]>", at), lower.size());
        } else if (const bool opens = is_at(at, "<flame") || is_at(at, "<jwf-flame"),
                   closes = is_at(at, "</flame") || is_at(at, "</jwf-flame");
                   opens || closes || is_at(at, "</flames")) {
            const std::size_t end = closes ? std::min(lower.find('>', at), lower.size() - 1) + 1 : at;
            if (std::exchange(is_open, opens)) {
                elements.back().remove_suffix(text.size() - end);
            }
            if (opens) {
                elements.push_back(text.substr(at));
            }
        }
        if (elements.size() > max_flames) {
            fail("the file has more than {} flames, which is the limit", max_flames);
        }
    }
    return elements;
}

std::string with_legal_names(std::string_view element) {
    std::string text;
    while (!element.empty()) {
        const std::size_t start = std::min(element.find('<'), element.size());
        const std::size_t end = std::min(element.find_first_of(" \t\n>", start), element.size());
        const std::string tag = lowercase(element.substr(start, end - start));
        text += element.substr(0, end);
        element.remove_prefix(end);
        if (tag == "<xform" || tag == "<finalxform" || tag == "<variationgroup") {
            move_attributes(element, text);
        }
    }
    return text;
}

} // namespace fernlight
