#pragma once

#include "editing/jobs/background_renderer.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// A show's cues and the bundled scenes as thumbnails, and the entries of an opened collection.
class Browser {
public:
    Browser();

    /// Requests missing thumbnails from `background_renderer`, one at a time.
    void draw(Workspace& workspace, BackgroundRenderer& background_renderer, const Rectangle& place);

    bool busy() const { return tab_ == Tab::gallery && loading_.busy(); }

private:
    enum class Tab : std::uint8_t { cues, gallery, collection };

    struct Card {
        std::string name;
        std::string title;
        std::string description;
        gpu::Image thumbnail;
    };

    void request_thumbnail(BackgroundRenderer& background_renderer, Size size);
    void draw_tabs(Workspace& workspace);
    void draw_gallery(Workspace& workspace, BackgroundRenderer& background_renderer);

    std::vector<Card> cards_;
    std::size_t next_card_ = 0; ///< The first card whose thumbnail has not been requested.
    Size thumbnail_size_;
    Job<std::pair<std::size_t, PreparedScene>> loading_;
    std::string collection_file_;
    bool had_cues_ = false;
    Tab tab_ = Tab::gallery;
};

} // namespace fernlight::ui
