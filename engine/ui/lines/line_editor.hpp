#pragma once

#include "ui/editor.hpp"
#include "ui/lines/production_editor.hpp"
#include "ui/lines/rule_editor.hpp"

namespace fernlight::ui {

/// The panel for a grammar or a generation system.
class LineEditor final : public Editor {
public:
    bool update(Workspace& workspace) override;
    void draw(Workspace& workspace, const Rectangle& place) override;
    bool draw_handles(Workspace& workspace, const Rectangle& canvas) override;

private:
    void draw_depth(Workspace& workspace, const LineModel& model);

    RuleEditor rules_;
    ProductionEditor production_;
    double deepest_ = 1; ///< The depth slider's maximum, which is fixed during a drag.
};

} // namespace fernlight::ui
