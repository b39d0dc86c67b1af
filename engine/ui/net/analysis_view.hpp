#pragma once

#include "editing/jobs/net_analysis_job.hpp"
#include "scene/petri/net_value.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Shows the analysis of the selected layer's net from `marking`, or its progress.
void draw_analysis(const Workspace& workspace, NetAnalysisJob& analysis_job, petri::Marking marking);

} // namespace fernlight::ui
