#pragma once

#include "core/value.hpp"

namespace fernlight::cli {

/// Formats a value for people to read, with rounded numbers and one matrix row per line. Lines after the
/// first start with `indent`.
std::string plain(const Value& value, const std::string& indent = "");

} // namespace fernlight::cli
