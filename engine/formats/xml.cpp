#include "formats/xml.hpp"

#include "core/text.hpp"

#include <algorithm>

namespace fernlight {

XmlDocument::XmlDocument(std::string_view text, int first_line) : first_line_(first_line) {
    for (std::size_t at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) {
        line_breaks_.push_back(static_cast<std::ptrdiff_t>(at));
    }
    const pugi::xml_parse_result result =
        document_.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!result) {
        fail_at({"", line_at(result.offset)}, "this is not well-formed XML: {}",
                lowercase(result.description()));
    }
}

int XmlDocument::line_at(std::ptrdiff_t offset) const {
    return first_line_ +
           static_cast<int>(std::ranges::lower_bound(line_breaks_, offset) - line_breaks_.begin());
}

std::string_view name_of(pugi::xml_node node) {
    const std::string_view name = node.name();
    return name.substr(name.find(':') + 1);
}

pugi::xml_node child_of(pugi::xml_node node, std::string_view name) {
    return node.find_child([&](pugi::xml_node child) { return name_of(child) == name; });
}

} // namespace fernlight
