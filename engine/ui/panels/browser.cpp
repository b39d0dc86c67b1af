#include "ui/panels/browser.hpp"

#include "core/encoding.hpp"
#include "formats/gallery.hpp"
#include "scene/keys.hpp"
#include "ui/actions.hpp"
#include "ui/widgets.hpp"

#include <utility>

namespace fernlight::ui {
namespace {

constexpr std::string_view morph_hint = "Right-click to morph into it.";

/// How the last item, a scene, was asked for.
std::optional<Opening> opening_by_click(bool clicked) {
    if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
        return Opening::append;
    }
    return clicked ? std::optional(Opening::replace) : std::nullopt;
}

void draw_collection(Session& session) {
    const Collection& collection = session.collection();
    ImGuiListClipper visible;
    visible.Begin(static_cast<int>(collection.names.size()));
    while (visible.Step()) {
        for (int i = visible.DisplayStart; i < visible.DisplayEnd; ++i) {
            const bool clicked =
                list_item(i, fmt::format("{}   {}", i + 1, collection.names[i]), i == collection.current);
            if (const std::optional<Opening> how = opening_by_click(clicked)) {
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

void Browser::order_thumbnail(Darkroom& darkroom, Size size) {
    constexpr std::uint64_t samples_per_pixel = 24;
    if (std::exchange(thumbnail_size_, size) != size) {
        next_card_ = 0;
    }
    if (auto loaded = loading_.poll()) {
        auto& [index, prepared] = *loaded;
        // Halfway between two nodes, so that a morph does not look like its first system.
        const Motion motion = prepared.motion();
        const double time = motion.landmarks.size() > 1 ? motion.landmarks[1] / 2 : 0;
        darkroom.order(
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

void Browser::draw_card(Workspace& workspace, const Card& card, glm::vec2 size, const Rectangle& clip) {
    const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
    const float gap = theme::points(3);
    const bool clicked =
        ImGui::InvisibleButton(card.name.c_str(), {size.x, size.y + ImGui::GetTextLineHeight() + 2 * gap});
    if (const std::optional<Opening> how = opening_by_click(clicked)) {
        workspace.session.open_from_gallery(card.name, *how);
    }
    const bool current = workspace.session.origin().file == card.name;
    const bool hovered = ImGui::IsItemHovered();
    tooltip(fmt::format("{}\n\n{}", card.description, morph_hint));
    workspace.pictures.push_back({card.thumbnail, {corner, corner + size}, clip});
    const ImU32 idle_edge = hovered ? theme::muted : theme::field;
    ImGui::GetWindowDrawList()->AddRect(to_imgui(corner), to_imgui(corner + size),
                                        current ? theme::accent : idle_edge);
    const ImU32 idle_words = hovered ? theme::text : theme::muted;
    draw_fitted_text(card.title, corner + glm::vec2(0, size.y + gap), size.x,
                     current ? theme::accent : idle_words);
}

void Browser::draw_gallery(Workspace& workspace, Darkroom& darkroom) {
    const glm::vec2 size(theme::points(98), theme::points(72));
    const glm::ivec2 pixels(glm::round(size * ImGui::GetIO().DisplayFramebufferScale.y));
    order_thumbnail(darkroom, {std::max(pixels.x, 1), std::max(pixels.y, 1)});
    const glm::vec2 corner = from_imgui(ImGui::GetWindowPos());
    const Rectangle clip{corner, corner + from_imgui(ImGui::GetWindowSize())};
    for (std::size_t i = 0; i < cards_.size(); ++i) {
        if (i % 2 == 1) {
            ImGui::SameLine();
        }
        draw_card(workspace, cards_[i], size, clip);
    }
}

void Browser::draw(Workspace& workspace, Darkroom& darkroom, const Rectangle& place) {
    begin_panel("browser", place, ImGuiWindowFlags_NoScrollbar);
    text("Fernlight", theme::accent, theme::title_font());
    ImGui::Spacing();
    const float third = shared_width(3);
    for (const char* name : {"Open", "Save", "Help"}) {
        action_button(workspace, name, third);
        ImGui::SameLine();
    }
    ImGui::NewLine();

    const Collection& collection = workspace.session.collection();
    showing_collection_ =
        std::exchange(collection_file_, collection.file) != collection.file || showing_collection_;
    if (!collection.names.empty()) {
        const float half = shared_width(2);
        showing_collection_ = !toggle_button("Gallery", !showing_collection_, half) && showing_collection_;
        ImGui::SameLine();
        showing_collection_ = toggle_button("File", showing_collection_, half) || showing_collection_;
        tooltip(fmt::format("{}\n\nClick an entry to open it. {}", as_utf8(collection.file), morph_hint));
    }
    ImGui::Spacing();
    ImGui::Spacing();
    const float width = ImGui::GetContentRegionAvail().x + ImGui::GetStyle().ScrollbarSize + theme::points(2);
    ImGui::BeginChild(showing_collection_ ? "collection" : "gallery", {width, 0});
    if (showing_collection_) {
        draw_collection(workspace.session);
    } else {
        draw_gallery(workspace, darkroom);
    }
    ImGui::EndChild();
    ImGui::End();
}

} // namespace fernlight::ui
