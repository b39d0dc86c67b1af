#pragma once

#include "editing/jobs/net_analysis_job.hpp"
#include "ui/editor.hpp"
#include "ui/net/token_game.hpp"
#include "ui/net/vertex_handles.hpp"

namespace fernlight::ui {

/// The panel for a layer that holds a Petri net: its drawing, its token game, its text and its analysis.
class NetEditor final : public Editor {
public:
    bool update(Workspace& workspace) override;
    void draw(Workspace& workspace, const Rectangle& place) override;
    /// Draws the vertex handles, or the point whose token game is shown.
    bool draw_handles(Workspace& workspace, const Rectangle& canvas) override;
    bool busy() const override { return drawing_.busy(); }

private:
    /// The layer as it was when typing began. Every keystroke is applied to this copy, so a half-typed name
    /// does not lose the settings that refer to it.
    struct Typing {
        Layer layer;
        petri::Net net;
        std::string text;
        std::string problem;
    };

    void draw_toolbar(Workspace& workspace);
    void draw_net(Workspace& workspace, float height);
    void handle_mouse(Workspace& workspace, NetPart hovered);
    void draw_text(Workspace& workspace);
    void apply_text(Workspace& workspace, Typing& typing) const;

    const NetSource* holder_ = nullptr; ///< Null unless a net is being edited in this frame.
    NetDrawing drawing_;
    TokenGame game_;
    VertexHandles vertices_;
    NetAnalysisJob analysis_job_;
    NetPart selected_;
    NetPart pressed_;
    std::optional<Typing> typing_;
    bool showing_analysis_ = false;
};

} // namespace fernlight::ui
