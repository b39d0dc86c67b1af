#include "ui/net/analysis_view.hpp"

#include "core/text.hpp"
#include "scene/petri/keys.hpp"
#include "scene/petri/net_facts.hpp"
#include "ui/widgets.hpp"

#include <cmath>

namespace fernlight::ui {
namespace {

void draw_fact(const char* label, const Value& fact) {
    text(label, theme::muted);
    ImGui::SameLine(theme::points(120));
    if (const auto* holds = fact.get_if<bool>()) {
        text(*holds ? "yes" : "no");
    } else if (const std::optional<double> number = fact.number()) {
        text(std::isinf(*number) ? "infinite" : fact.brief());
    } else {
        text("undecided", theme::muted);
    }
}

} // namespace

void draw_analysis(const Workspace& workspace, NetAnalysisJob& analysis_job, petri::Marking marking) {
    const auto& holder = dynamic_cast<const NetSource&>(workspace.model());
    const Settings& settings = workspace.layer().settings;
    marking.resize(holder.net().places.size());
    const petri::Analysis* analysis =
        analysis_job.poll({petri::rules_of(holder.net(), holder.variables_at(settings, workspace.time())),
                           marking, static_cast<std::uint32_t>(settings.integer(keys::analysis.max_states))});
    if (analysis == nullptr) {
        text(fmt::format("Exploring: {} markings so far", short_count(analysis_job.states_so_far())),
             theme::muted);
        return;
    }
    const Value facts = facts_of({holder.net(), marking}, *analysis);
    ImGui::BeginGroup();
    for (const auto& [label, key] : {std::pair("States", "states"),
                                     {"Edges", "edges"},
                                     {"Max per place", "max_tokens_in_place"},
                                     {"Bounded", "bounded"},
                                     {"Deadlock", "deadlock"},
                                     {"Live", "live"},
                                     {"Reversible", "reversible"}}) {
        draw_fact(label, *facts.find(key));
    }
    ImGui::EndGroup();
    ImGui::SameLine(theme::points(215));
    ImGui::BeginChild("invariants");
    const auto* invariants = facts.find("invariants")->get_if<Value::List>();
    if (invariants == nullptr || invariants->empty()) {
        text(invariants == nullptr ? "Place invariants are undecided" : "No place invariants", theme::muted);
    } else {
        text("Place invariants", theme::muted);
        ImGui::PushTextWrapPos();
        for (const Value& invariant : *invariants) {
            text(invariant.find("text")->as<std::string>());
        }
        ImGui::PopTextWrapPos();
    }
    ImGui::EndChild();
}

} // namespace fernlight::ui
