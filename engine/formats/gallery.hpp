#pragma once

#include <optional>
#include <string_view>
#include <vector>

// The scenes that are built into the program.
namespace fernlight {

inline constexpr std::string_view demo_scene = "demo";
/// What plays when no file is named.
inline constexpr std::string_view demo_show = "tour";

/// In the order in which they are shown.
std::vector<std::string_view> gallery_names();

/// The TOML of a bundled scene or show. Letter case does not matter.
std::optional<std::string_view> gallery_text(std::string_view name);

} // namespace fernlight
