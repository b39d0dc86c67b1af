#include "ui/panels/learning_panel.hpp"

#include "core/encoding.hpp"
#include "core/log.hpp"
#include "models/quadtree/grammar_text.hpp"
#include "scene/lines/rgs_layer.hpp"
#include "scene/quadtree/quadtree_layer.hpp"
#include "search/picture/learn_picture.hpp"
#include "ui/lines/automaton_drawing.hpp"
#include "ui/widgets.hpp"

namespace fernlight::ui {
namespace {

void draw_rules(const quadtree::Grammar& grammar) {
    ImGui::BeginChild("rules", {0, std::max(ImGui::GetContentRegionAvail().y, theme::points(80))});
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(grammar.size()));
    while (clipper.Step()) {
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            const std::string content = text_of(grammar, grammar[i]);
            const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
            const float line = ImGui::GetTextLineHeight();
            const float width = ImGui::GetContentRegionAvail().x;
            ImGui::GetWindowDrawList()->AddRectFilled(to_imgui(corner), to_imgui(corner + line),
                                                      color_from_srgb(grammar[i].srgb), theme::points(2));
            draw_fitted_text(content, corner + glm::vec2(1.5F * line, 0), width - 1.5F * line, theme::text);
            ImGui::Dummy({width, line});
            tooltip(content);
        }
    }
    ImGui::EndChild();
}

} // namespace

void LearningPanel::receive(Workspace& workspace, LearningJob::Outcome outcome) {
    if (outcome.holds_scene) {
        workspace.session.open({{outcome.file.string(), ""}, {}});
        return;
    }
    if (!outcome.problem.empty()) {
        log::error(outcome.problem);
    }
    input_ = outcome.input.channels.empty() ? gpu::Image() : upload_(outcome.input);
    learned_ = std::make_shared<gpu::Image>();
    if (!outcome.prepared.models.empty()) {
        background_renderer_->submit(
            {outcome.prepared, {outcome.input.size}, 0, [slot = learned_](gpu::Image picture) {
                 *slot = std::move(picture);
             }});
        workspace.session.open_learned(outcome.prepared, outcome.file);
    }
    if (const Value facts = outcome.facts; facts.find("tolerance") != nullptr) {
        tolerance_ = facts.find("tolerance")->as<double>();
    }
    outcome_ = std::move(outcome);
}

bool LearningPanel::update(Workspace& workspace) {
    if (const std::optional<Path> file = std::exchange(workspace.wants_learning, std::nullopt)) {
        file_ = *file;
        outcome_.reset();
        workspace.editing = false;
        learning_job_.start(file_);
    }
    if (std::optional<LearningJob::Outcome> outcome = learning_job_.poll()) {
        receive(workspace, std::move(*outcome));
    }
    return (outcome_ || learning_job_.progress()) && !workspace.editing;
}

void LearningPanel::draw_comparison(Workspace& workspace, const Rectangle& clip) const {
    const float side = shared_width(2);
    for (const auto& [label, image] : {std::pair("Input", input_), {"Learned result", *learned_}}) {
        ImGui::BeginGroup();
        text(label, theme::muted);
        const glm::vec2 corner = from_imgui(ImGui::GetCursorScreenPos());
        ImGui::Dummy({side, side});
        ImGui::EndGroup();
        ImGui::SameLine();
        if (!image.empty()) {
            workspace.pictures.push_back({image, {corner, corner + side}, clip});
        }
    }
    ImGui::NewLine();
}

void LearningPanel::draw_result() {
    if (!outcome_ || outcome_->prepared.models.empty()) {
        return;
    }
    const Model* model = outcome_->prepared.models.front().get();
    std::string summary;
    for (const auto& [name, fact] : outcome_->facts) {
        if (name != "tolerance" && (fact.number() || fact.get_if<std::string>() != nullptr)) {
            const auto* real = fact.get_if<double>();
            summary += fmt::format("{}{} {}", summary.empty() ? "" : ",  ", name,
                                   real != nullptr ? fmt::format("{:.3g}", *real) : plain_text_of(fact));
        }
    }
    ImGui::PushTextWrapPos();
    text(summary);
    ImGui::PopTextWrapPos();
    if (const auto* figure = dynamic_cast<const RgsModel*>(model)) {
        section_gap();
        draw_automaton(figure->system(0).automaton, theme::points(260));
        text("Press E to edit it. Raise Depth to grow it further.", theme::muted);
    } else if (const auto* picture = dynamic_cast<const QuadtreeModel*>(model)) {
        row_label("Tolerance");
        fill_slider(tolerance_, {0.03, search::max_tolerance, true}, "%.2f");
        if (ImGui::IsItemDeactivatedAfterEdit()) {
            learning_job_.start(file_, tolerance_);
        }
        tooltip(
            "A higher tolerance gives fewer rules and more variation. A lower one stays closer to the input");
        section_gap();
        draw_rules(*picture->grammar());
    }
}

void LearningPanel::draw(Workspace& workspace, const Rectangle& place) {
    begin_panel("learning", place);
    const std::optional<double> progress = learning_job_.progress();
    if (panel_heading(as_utf8(file_.filename().string()), progress ? "Cancel" : "Close")) {
        learning_job_.cancel();
        outcome_ = progress ? std::move(outcome_) : std::nullopt;
    }
    if (progress) {
        ImGui::PushStyleColor(ImGuiCol_PlotHistogram, theme::filled);
        ImGui::ProgressBar(static_cast<float>(*progress), {-FLT_MIN, 0}, "Learning…");
        ImGui::PopStyleColor();
    }
    if (outcome_) {
        draw_comparison(workspace, place);
        problem_text(outcome_->problem);
    }
    draw_result();
    ImGui::End();
}

} // namespace fernlight::ui
