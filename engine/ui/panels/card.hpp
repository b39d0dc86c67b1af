#pragma once

#include "ui/theme.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

struct CardContent {
    std::string title;
    gpu::Image picture;
    ImU32 color = 0; ///< The colour of the border and the title; 0 for the default.
};

/// A picture of that size with a title under it, as one item. Returns whether it was clicked.
bool draw_card(Workspace& workspace, int id, const CardContent& card_content, glm::vec2 size);

} // namespace fernlight::ui
