#pragma once

#include "editing/jobs/flame_breeder.hpp"
#include "editing/jobs/thumbnail_renderer.hpp"
#include "scene/attractor/flame_model.hpp"
#include "ui/editor.hpp"
#include "ui/flame/xform_panel.hpp"

namespace fernlight::ui {

/// Edits the xforms of a flame, and breeds flames in a grid. `MapEditor` edits the affine map that each xform
/// applies first.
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
    /// Like `store`, after `xform` was removed. The modulators of the other xforms keep their targets.
    void store_without(Workspace& workspace, std::size_t xform) const;
    Scene thumbnail_scene(const Workspace& workspace, const flame::Flame& flame) const;

    const FlameModel* model_ = nullptr; ///< Null unless a flame is being edited in this frame.
    /// A working copy. During a gesture it is newer than the scene, because models are rebuilt in the
    /// background.
    flame::Flame edited_;
    XformPanel xforms_;
    FlameBreeder breeder_;
    ThumbnailRenderer* thumbnails_;
    bool breeding_ = false;
};

} // namespace fernlight::ui
