#pragma once

#include "editing/jobs/thumbnail_renderer.hpp"
#include "ui/workspace.hpp"

#include <imgui.h>

namespace fernlight::ui {

inline constexpr std::size_t thumbnail_count = 12;

/// One place in a grid of things to play and to breed.
struct Thumbnail {
    std::optional<Scene> scene; ///< Absent if the place is empty.
    std::string hint;
    bool* favourite = nullptr; ///< A right-click flips it, and so does a click on its star.
    ImU32 edge = 0;
};

/// Fills the rest of the window with live pictures. Returns the one that was clicked.
std::optional<std::size_t> draw_thumbnail_grid(Workspace& workspace, ThumbnailRenderer& thumbnails,
                                               const std::function<Thumbnail(std::size_t)>& thumbnail_at);

} // namespace fernlight::ui
