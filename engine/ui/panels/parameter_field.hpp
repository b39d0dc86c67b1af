#pragma once

#include "core/parameter.hpp"

#include <optional>

namespace fernlight::ui {

/// A row that edits one parameter, made from its declaration alone. Returns the new value if it was changed:
/// null to go back to the default. Maps, nodes and nets have editors of their own, and get no row.
std::optional<Value> parameter_field(const Parameter& parameter, const Settings& settings);

} // namespace fernlight::ui
