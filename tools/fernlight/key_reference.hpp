#pragma once

#include <string>

namespace fernlight::cli {

/// Returns docs/keys.md: every key of scenes and shows, generated from the parameter tables, as Markdown.
std::string key_reference();

} // namespace fernlight::cli
