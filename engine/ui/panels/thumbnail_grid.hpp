#pragma once

#include "editing/jobs/thumbnail_renderer.hpp"
#include "ui/workspace.hpp"

#include <imgui.h>

namespace fernlight::ui {

inline constexpr std::size_t thumbnail_count = 12;

/// One cell in a grid of results to play and to breed.
struct Thumbnail {
    std::optional<Scene> scene; ///< Empty if the cell has no result.
    std::string hint;
    bool* favourite = nullptr; ///< Toggled by a right-click, or by a click on the star.
    ImU32 edge = 0;
};

/// Fills the rest of the window with animated thumbnails. Returns the index of the one that was clicked.
std::optional<std::size_t> draw_thumbnail_grid(Workspace& workspace, ThumbnailRenderer& thumbnails,
                                               const std::function<Thumbnail(std::size_t)>& thumbnail_at);

} // namespace fernlight::ui
