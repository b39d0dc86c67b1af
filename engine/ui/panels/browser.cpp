#include "ui/panels/browser.hpp"

#include "core/encoding.hpp"
#include "formats/gallery.hpp"
#include "scene/keys.hpp"
#include "ui/actions.hpp"
#include "ui/panels/card.hpp"
#include "ui/show/cue_grid.hpp"
#include "ui/widgets.hpp"

#include <utility>

namespace fernlight::ui {
namespace {

constexpr std::string_view menu_hint = "Right-click to morph into it, or to add it as a layer or a cue.";

/// Returns how the user asked to open the last item, which is a scene: by a click or from its context menu.
std::optional<OpenMode> requested_open_mode(bool clicked) {
    std::optional<OpenMode> how = clicked ? std::optional(OpenMode::replace) : std::nullopt;
    if (ImGui::BeginPopupContextItem()) {
        for (const auto& [label, opening] : {std::pair("Morph into it", OpenMode::append),
                                             {"Add as a layer", OpenMode::layer},
                                             {"Add as a cue", OpenMode::cue}}) {
            how = ImGui::MenuItem(label) ? opening : how;
        }
        ImGui::EndPopup();
    }
    return how;
}

/// The action's full name does not fit on the button, so the tooltip gives it.
void draw_show_panel_button(Workspace& workspace, float width) {
    const Action& action = find_action("Show panel");
    if (toggle_button("Show", workspace.show_panel_open, width)) {
        action.run(workspace);
    }
    tooltip(fmt::format("{} ({})", action.name, action.shortcut));
}

void draw_collection(Session& session) {
    const Collection& collection = session.collection();
    ImGuiListClipper visible;
    visible.Begin(static_cast<int>(collection.names.size()));
    while (visible.Step()) {
        for (int i = visible.DisplayStart; i < visible.DisplayEnd; ++i) {
            const bool clicked =
                list_item(i, fmt::format("{}   {}", i + 1, collection.names[i]), i == collection.current);
            if (const std::optional<OpenMode> how = requested_open_mode(clicked)) {
                session.open_entry(i, *how);
            }
        }
    }
}

} // namespace

Browser::Browser() {
    for (const std::string_view name : gallery_names()) {
        const Entry entry = open_bundled(name).entries.front();
        cards_.push_back(
            {std::string(name), entry.name, entry.scene.settings.text(keys::scene.description), {}});
    }
}

void Browser::request_thumbnail(BackgroundRenderer& background_renderer, Size size) {
    constexpr std::uint64_t samples_per_pixel = 24;
    if (std::exchange(thumbnail_size_, size) != size) {
        next_card_ = 0;
    }
    if (auto loaded = loading_.poll()) {
        auto& [index, prepared] = *loaded;
        // Halfway between two nodes, so that a morph does not look like its first system.
        const Motion motion = prepared.motion();
        const double time = motion.landmarks.size() > 1 ? motion.landmarks[1] / 2 : 0;
        background_renderer.submit(
            {std::move(prepared),
             {size, time},
             samples_per_pixel * size.area(),
             [card = &cards_[index]](gpu::Image picture) { card->thumbnail = std::move(picture); }});
    }
    if (next_card_ < cards_.size() && !loading_.busy()) {
        loading_.request([index = next_card_, name = cards_[next_card_].name] {
            return std::pair(index, load_entry(open_bundled(name), 0).prepared);
        });
        ++next_card_;
    }
}

void Browser::draw_gallery(Workspace& workspace, BackgroundRenderer& background_renderer) {
    const glm::vec2 size(theme::points(98), theme::points(72));
    const glm::ivec2 pixels(glm::round(size * ImGui::GetIO().DisplayFramebufferScale.y));

    request_thumbnail(background_renderer, {std::max(pixels.x, 1), std::max(pixels.y, 1)});
    for (std::size_t i = 0; i < cards_.size(); ++i) {
        if (i % 2 == 1) {
            ImGui::SameLine();
        }
        const Card& card = cards_[i];
        const bool current = workspace.session.origin().file == card.name;
        const bool clicked = draw_card(workspace, static_cast<int>(i),
                                       {card.title, card.thumbnail, current ? theme::accent : 0}, size);
        tooltip(fmt::format("{}\n\n{}", card.description, menu_hint));
        if (const std::optional<OpenMode> how = requested_open_mode(clicked)) {
            workspace.session.open_from_gallery(card.name, *how);
        }
    }
}

void Browser::draw_tabs(Workspace& workspace) {
    const Collection& collection = workspace.session.collection();
    const bool has_cues = !workspace.session.show().lone_scene;
    tab_ = std::exchange(collection_file_, collection.file) != collection.file ? Tab::collection : tab_;
    if (std::exchange(had_cues_, has_cues) != has_cues) {
        tab_ = has_cues ? Tab::cues : Tab::gallery;
    }
    std::vector<std::pair<const char*, Tab>> tabs{
        {"Cues", Tab::cues}, {"Gallery", Tab::gallery}, {"File", Tab::collection}};
    std::erase_if(tabs, [&](const auto& tab) {
        return (tab.second == Tab::cues && !has_cues) ||
               (tab.second == Tab::collection && collection.names.empty());
    });
    const float width = shared_width(static_cast<int>(tabs.size()));
    for (std::size_t i = 0; i < tabs.size() && tabs.size() > 1; ++i) {
        if (i > 0) {
            ImGui::SameLine();
        }
        tab_ = toggle_button(tabs[i].first, tab_ == tabs[i].second, width) ? tabs[i].second : tab_;
        if (tabs[i].second == Tab::collection) {
            tooltip(fmt::format("{}\n\nClick an entry to open it. {}", as_utf8(collection.file), menu_hint));
        }
    }
}

void Browser::draw(Workspace& workspace, BackgroundRenderer& background_renderer, const Rectangle& place) {
    begin_panel("browser", place, ImGuiWindowFlags_NoScrollbar);
    text("Fernlight", theme::accent, theme::title_font());
    ImGui::Spacing();
    const float width = shared_width(4);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2(0, ImGui::GetStyle().FramePadding.y));
    for (const std::string_view name : {"Open", "Save", "Show", "Help"}) {
        name == "Show" ? draw_show_panel_button(workspace, width) : action_button(workspace, name, width);
        ImGui::SameLine();
    }
    ImGui::PopStyleVar();
    ImGui::NewLine();
    draw_tabs(workspace);
    ImGui::Spacing();
    ImGui::Spacing();
    ImGui::BeginChild(
        static_cast<ImGuiID>(tab_) + 1,
        {ImGui::GetContentRegionAvail().x + ImGui::GetStyle().ScrollbarSize + theme::points(2), 0});
    switch (tab_) {
    case Tab::cues: draw_cue_grid(workspace); break;
    case Tab::gallery: draw_gallery(workspace, background_renderer); break;
    case Tab::collection: draw_collection(workspace.session); break;
    }
    ImGui::EndChild();
    ImGui::End();
}

} // namespace fernlight::ui
