#pragma once

#include "ui/theme.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

struct CardContent {
    std::string title;
    gpu::Image picture;
    ImU32 color = 0; ///< Of its edge and its title, if it is to stand out.
};

/// A picture of that size with a title under it, as one item. Returns whether it was clicked.
bool draw_card(Workspace& workspace, int id, const CardContent& card_content, glm::vec2 size);

} // namespace fernlight::ui
