#pragma once

#include "ui/workspace.hpp"

#include <imgui.h>

namespace fernlight::ui {

/// Chooses a file to open, or a name to save under. Folders are read in the background.
class FileDialog {
public:
    /// Draws the dialog while `workspace.dialog` is `open` or `save`.
    void draw(Workspace& workspace);

private:
    struct Item {
        bool is_file = false;
        std::string name;

        auto operator<=>(const Item&) const = default;
    };

    /// What the file system says about a typed or clicked name.
    struct PathInfo {
        Path path;
        bool is_folder = false;
        bool exists = false;
        std::vector<Item> items; ///< The contents, if it is a folder.
    };

    static PathInfo inspect(const Path& path, bool saving);
    void go_to(const Workspace& workspace, const Path& path);
    void receive(Workspace& workspace, PathInfo info);
    void forward_early_text();
    /// Returns whether Enter was pressed.
    bool draw_name();
    void draw_content(Workspace& workspace);

    Path folder_ = ".";
    std::vector<Item> items_;
    std::string name_;
    Path to_replace_; ///< The user has been warned that this exists.
    std::vector<ImWchar> early_text_;
    bool entered_ = false; ///< Enter was pressed, and waits until the earlier text is in the field.
    Job<PathInfo> inspecting_;
};

} // namespace fernlight::ui
