#include "ui/panels/file_dialog.hpp"

#include "core/encoding.hpp"
#include "core/text.hpp"
#include "platform/standard_folders.hpp"
#include "ui/widgets.hpp"
#include "ui/windowing/keyboard.hpp"

#include <imgui_stdlib.h>

#include <algorithm>
#include <utility>

namespace fernlight::ui {

FileDialog::PathInfo FileDialog::inspect(const Path& path, bool saving) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    PathInfo info{fs::absolute(path, ignored).lexically_normal(), fs::is_directory(path, ignored)};
    if (saving && !info.is_folder && !can_open(path)) {
        info.path += ".toml";
    }
    info.exists = fs::exists(info.path, ignored);
    for (fs::directory_iterator item(path, ignored); item != fs::directory_iterator();
         item.increment(ignored)) {
        const std::string name = item->path().filename().string();
        const bool is_folder = item->is_directory(ignored);
        if (!name.starts_with('.') && (is_folder || can_open(name) || can_learn_from(name))) {
            info.items.push_back({!is_folder, name});
        }
    }
    std::ranges::sort(info.items);
    info.items.insert(info.items.begin(), {false, ".."});
    return info;
}

void FileDialog::go_to(const Workspace& workspace, const Path& path) {
    inspecting_.request([path, saving = workspace.dialog == Dialog::save] { return inspect(path, saving); });
}

void FileDialog::receive(Workspace& workspace, PathInfo info) {
    if (info.is_folder) {
        folder_ = std::move(info.path);
        items_ = std::move(info.items);
    } else if (workspace.dialog == Dialog::open) {
        workspace.open(Reference::parse(info.path.string()));
        workspace.dialog = Dialog::none;
    } else if (info.exists && info.path != to_replace_) {
        to_replace_ = info.path;
    } else if (workspace.dialog == Dialog::save) {
        workspace.session.save(info.path);
        workspace.dialog = Dialog::none;
    }
}

/// The text field gets the keyboard focus a few frames after the request. This buffers what is typed until
/// then.
void FileDialog::forward_early_text() {
    ImGuiIO& io = ImGui::GetIO();
    if (typing() == Typing::awaited && io.KeyCtrl && key_went_down(ImGuiKey_V)) {
        const char* pasted = ImGui::GetClipboardText();
        io.AddInputCharactersUTF8(pasted != nullptr ? pasted : "");
    }
    if (typing() == Typing::no) {
        early_text_.clear();
        return;
    }
    early_text_.insert(early_text_.end(), io.InputQueueCharacters.begin(), io.InputQueueCharacters.end());
    io.InputQueueCharacters.clear();
    if (typing() == Typing::yes && !io.KeyCtrl) {
        for (const ImWchar character : std::exchange(early_text_, {})) {
            io.InputQueueCharacters.push_back(character);
        }
    }
}

bool FileDialog::draw_name() {
    forward_early_text();
    entered_ = entered_ || key_went_down(ImGuiKey_Enter);
    ImGui::SetNextItemWidth(-FLT_MIN);
    const bool b_is_blackout = typing() == Typing::no;
    ImGui::InputTextWithHint("##name",
                             b_is_blackout ? "A name or a path. If it starts with B, press Tab first"
                                           : "A name or a path",
                             &name_, ImGuiInputTextFlags_AutoSelectAll);
    if (typing() == Typing::awaited && !ImGui::IsItemActive()) {
        ImGui::SetKeyboardFocusHere(-1);
    }
    return early_text_.empty() && std::exchange(entered_, false);
}

void FileDialog::draw_content(Workspace& workspace) {
    const bool saving = workspace.dialog == Dialog::save;
    const char* saved = workspace.session.show().lone_scene ? "Save the scene" : "Save the show";
    text(saving ? saved : "Open", theme::text, theme::title_font());
    draw_fitted_text(as_utf8(folder_.string()), from_imgui(ImGui::GetCursorScreenPos()),
                     ImGui::GetContentRegionAvail().x, theme::muted);
    ImGui::NewLine();
    ImGui::Separator();
    ImGui::BeginChild("items", {0, -2 * ImGui::GetFrameHeightWithSpacing()});
    for (int i = 0; i < std::ssize(items_); ++i) {
        const Item& item = items_[i];
        if (list_item(i, as_utf8(item.name) + (item.is_file ? "" : "/"), item.name == name_)) {
            name_ = item.is_file ? item.name : name_;
            if (!item.is_file || !saving) {
                go_to(workspace, folder_ / item.name);
            }
            if (saving) {
                set_typing(Typing::awaited);
            }
        }
    }
    ImGui::EndChild();

    bool accepted = draw_name();
    accepted = toggle_button(saving ? "Save" : "Open", true, theme::points(80)) || accepted;
    ImGui::SameLine();
    if (ImGui::Button("Cancel", {theme::points(80), 0})) {
        workspace.dialog = Dialog::none;
    }
    if (!to_replace_.empty()) {
        ImGui::SameLine();
        text(fmt::format("{} exists. Save again to replace it.",
                         excerpt(as_utf8(to_replace_.filename().string()))),
             theme::alarm);
    }
    if (accepted && !name_.empty()) {
        set_typing(Typing::awaited); // The user types a name within the folder next, or confirms.
        go_to(workspace, name_.starts_with("~/") ? home_folder() / name_.substr(2) : folder_ / name_);
    }
}

void FileDialog::draw(Workspace& workspace) {
    const auto wanted = [&] { return workspace.dialog == Dialog::open || workspace.dialog == Dialog::save; };
    if (wanted() && !ImGui::IsPopupOpen("files")) {
        ImGui::OpenPopup("files");
        name_ = workspace.dialog == Dialog::save ? file_stem(workspace.session.title()) + ".toml" : "";
        to_replace_.clear();
        early_text_.clear();
        entered_ = false;
        // The Open dialog leaves the keyboard free until typing starts, so that B still blacks out.
        set_typing(workspace.dialog == Dialog::save ? Typing::awaited : Typing::no);
        go_to(workspace, folder_);
    }
    if (std::optional<PathInfo> info = inspecting_.poll()) {
        receive(workspace, std::move(*info));
    }
    if (!wanted() && typing() == Typing::awaited) {
        set_typing(Typing::no);
    }
    const glm::vec2 display = from_imgui(ImGui::GetIO().DisplaySize);
    ImGui::SetNextWindowPos(to_imgui(display / 2.0F), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(to_imgui(glm::min(display, {theme::points(580), theme::points(440)})));
    if (ImGui::BeginPopupModal("files", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove)) {
        if (wanted()) {
            draw_content(workspace);
        } else {
            ImGui::CloseCurrentPopup();
        }
        ImGui::EndPopup();
    }
}

} // namespace fernlight::ui
