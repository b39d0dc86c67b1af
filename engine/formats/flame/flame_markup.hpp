#pragma once

#include <string>
#include <string_view>
#include <vector>

// Prepares flames for an XML parser. A whole flame file is seldom well-formed XML, and even a single flame
// from JWildfire often is not.
namespace fernlight {

/// Returns the text of each `<flame>` or `<jwf-flame>` outside comments and CDATA. An element that is not
/// closed ends where the next one starts.
std::vector<std::string_view> flame_elements(std::string_view text);

/// Returns `element` with the attribute names of its xforms made legal for XML. JWildfire's `name#1#`, for a
/// variation's second use, becomes `name:1:`, and any other character that cannot be in a name becomes `_`.
/// Line numbers do not change.
std::string with_legal_names(std::string_view element);

} // namespace fernlight
