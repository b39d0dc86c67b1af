#pragma once

#include "editing/jobs/flame_breeder.hpp"
#include "editing/jobs/thumbnail_renderer.hpp"
#include "scene/attractor/flame_model.hpp"
#include "ui/editor.hpp"
#include "ui/flame/xform_panel.hpp"

namespace fernlight::ui {

/// Edits the xforms of a flame, and breeds flames in a grid. The first map of each xform is the
/// `MapEditor`'s.
class FlameEditor final : public Editor {
public:
    explicit FlameEditor(ThumbnailRenderer& thumbnails);

    bool update(Workspace& workspace) override;
    void draw(Workspace& workspace, const Rectangle& place) override;
    bool draw_handles(Workspace& /*workspace*/, const Rectangle& /*canvas*/) override { return false; }
    bool busy() const override { return breeder_.busy(); }

private:
    void draw_breeder(Workspace& workspace);
    void store(Workspace& workspace, bool reframes) const;
    /// The same after that xform was removed, so that the modulators of the others follow them.
    void store_without(Workspace& workspace, std::size_t xform) const;
    Scene thumbnail_scene(const Workspace& workspace, const flame::Flame& flame) const;

    const FlameModel* model_ = nullptr; ///< Null unless a flame is being edited in this frame.
    /// Runs ahead of the scene during a gesture, since models are rebuilt in the background.
    flame::Flame edited_;
    XformPanel xforms_;
    FlameBreeder breeder_;
    ThumbnailRenderer* thumbnails_;
    bool breeding_ = false;
};

} // namespace fernlight::ui
