#pragma once

#include "core/value.hpp"

namespace fernlight::cli {

/// For people: short numbers, and a row of a matrix to a line. Lines after the first start with `indent`.
std::string plain(const Value& value, const std::string& indent = "");

} // namespace fernlight::cli
