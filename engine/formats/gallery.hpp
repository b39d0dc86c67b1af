#pragma once

#include <optional>
#include <string_view>
#include <vector>

// The scenes that are built into the program.
namespace fernlight {

inline constexpr std::string_view demo_scene = "demo";
/// The show that plays when no file is given.
inline constexpr std::string_view demo_show = "tour";

/// Returns the names of the bundled scenes, in the gallery's order.
std::vector<std::string_view> gallery_names();

/// Returns the TOML of a bundled scene or show. Letter case does not matter.
std::optional<std::string_view> gallery_text(std::string_view name);

} // namespace fernlight
