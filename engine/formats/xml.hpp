#pragma once

#include "core/error.hpp"

#include <pugixml.hpp>

#include <string_view>
#include <vector>

namespace fernlight {

/// A parsed XML text that can give the line number of each node. Only the five predefined entities and
/// character references are expanded: a document type is skipped, and nothing that it names is read.
class XmlDocument {
public:
    /// `text` is read as UTF-8, whatever it declares. It may be a part of a file that starts at `first_line`.
    explicit XmlDocument(std::string_view text, int first_line = 1);

    pugi::xml_node root() const { return document_.document_element(); }
    Location where(pugi::xml_node node) const { return {"", line_at(node.offset_debug())}; }

private:
    int line_at(std::ptrdiff_t offset) const;

    int first_line_;
    pugi::xml_document document_;
    std::vector<std::ptrdiff_t> line_breaks_;
};

/// Returns a node's name without its namespace prefix.
std::string_view name_of(pugi::xml_node node);

/// Returns the first child with that name, or an empty node.
pugi::xml_node child_of(pugi::xml_node node, std::string_view name);

} // namespace fernlight
