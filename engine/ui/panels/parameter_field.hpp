#pragma once

#include "core/parameter.hpp"

#include <functional>
#include <optional>

namespace fernlight::ui {

struct FieldExtras {
    /// If modulators move it, the settings as they leave them.
    const Settings* played = nullptr;
    /// Adds to the menu that a right-click opens.
    std::function<void()> menu;
};

/// A row that edits one parameter, made from its declaration alone. Returns the new value if it was changed:
/// null to go back to the default. Maps, nodes and nets have editors of their own, and get no row.
std::optional<Value> parameter_field(const Parameter& parameter, const Settings& settings,
                                     const FieldExtras& extras = {});

} // namespace fernlight::ui
