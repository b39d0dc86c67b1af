#pragma once

#include "core/parameter.hpp"

#include <functional>
#include <optional>

namespace fernlight::ui {

struct FieldExtras {
    /// The settings with modulators applied; null if no modulator moves this parameter.
    const Settings* played = nullptr;
    /// Adds to the menu that a right-click opens.
    std::function<void()> menu;
};

/// Draws a row that edits one parameter, built from its declaration alone. Returns the new value if it was
/// changed; a null value means a reset to the default. Maps, nodes and nets have separate editors and get no
/// row.
std::optional<Value> parameter_field(const Parameter& parameter, const Settings& settings,
                                     const FieldExtras& extras = {});

} // namespace fernlight::ui
