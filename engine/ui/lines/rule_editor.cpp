#include "ui/lines/rule_editor.hpp"

#include "models/geometry/keyframes.hpp"
#include "scene/lines/grammar_layer.hpp"
#include "scene/lines/grammar_value.hpp"
#include "scene/lines/keys.hpp"
#include "ui/widgets.hpp"

#include <imgui_stdlib.h>

namespace fernlight::ui {
namespace {

std::pair<Value, Value> axiom_and_rules(const Settings& settings) {
    return {settings.get(keys::grammar.axiom), settings.get(keys::grammar.rules)};
}

/// A slider for the turtle's angle, and one for each heading.
void draw_angles(Workspace& workspace, const grammar::Grammar& grammar) {
    const auto dragged = [](const std::string& label,
                            const std::vector<double>& values) -> std::optional<double> {
        double degrees = values.front();
        ImGui::PushID(label.c_str());
        row_label(label);
        const bool changed = number_slider(
            degrees, {-180, 180}, values.size() > 1 ? "animated" : "%.1f degrees", values.size() > 1);
        ImGui::PopID();
        return changed ? std::optional(degrees) : std::nullopt;
    };
    if (grammar.mode == grammar::Mode::turtle) {
        if (const std::optional<double> degrees = dragged("Angle", grammar.angle)) {
            workspace.session.edit_layer(
                [&](Layer& layer) { layer.settings.set(keys::grammar.angle, *degrees); });
        }
    }
    Value::Table headings;
    bool changed = false;
    for (const grammar::Symbol& symbol : grammar.symbols) {
        if (!symbol.heading.empty()) {
            const std::optional<double> degrees = dragged("Heading " + symbol.name, symbol.heading);
            changed = changed || degrees;
            headings.emplace_back(symbol.name, degrees || symbol.heading.size() == 1
                                                   ? Value(degrees.value_or(symbol.heading[0]))
                                                   : Value::list_of(symbol.heading));
        }
    }
    if (changed) {
        workspace.session.edit_layer(
            [&](Layer& layer) { layer.settings.set(keys::grammar.heading, headings); });
    }
}

} // namespace

void RuleEditor::load(const Settings& settings) {
    source_ = axiom_and_rules(settings);
    axiom_ = settings.text(keys::grammar.axiom);
    rows_.clear();
    problem_.reset();
    for (const auto& [symbol, rule] : source_.second.as<Value::Table>()) {
        const auto* successors = rule.get_if<Value::Table>();
        for (const auto& [successor, chance] :
             successors != nullptr ? *successors : Value::Table{{plain_text_of(rule), 1}}) {
            rows_.push_back({symbol, successor, chance});
        }
    }
}

double RuleEditor::probability_of(const Row& row) const {
    double sum = 0;
    double count = 0;
    for (const Row& other : rows_) {
        if (other.symbol == row.symbol && !other.chance.number()) {
            return row.chance.number().value_or(0);
        }
        sum += other.symbol == row.symbol ? other.chance.number().value_or(0) : 0;
        count += other.symbol == row.symbol ? 1 : 0;
    }
    return sum > 0 ? row.chance.number().value_or(0) / sum : 1 / count;
}

void RuleEditor::set_probability(Row& row, double probability) {
    constexpr double least = 1e-9; // Keeps the proportions of the other rows even when they are 0.
    double others = 0;
    for (const Row& other : rows_) {
        others +=
            other.symbol == row.symbol && &other != &row ? other.chance.number().value_or(0.5) + least : 0;
    }
    for (Row& other : rows_) {
        if (other.symbol == row.symbol && &other != &row) {
            other.chance =
                (other.chance.number().value_or(0.5) + least) / others * std::max(1 - probability, 1e-7);
        }
    }
    row.chance = probability;
}

void RuleEditor::write_into(Settings& settings, bool numbered) const {
    Value rules = Value::Table();
    for (int index = 0; const Row& row : rows_) {
        const int line = numbered ? 2 + index++ : 0;
        if (row.symbol.empty()) {
            continue;
        }
        Value rule = row.successor;
        if (std::ranges::count(rows_, row.symbol, &Row::symbol) > 1) {
            rule = rules.find(row.symbol) != nullptr ? *rules.find(row.symbol) : Value::Table();
            if (rule.find(row.successor) != nullptr) {
                fail_at({"", line}, "'{}' already has this successor", row.symbol);
            }
            Value chance =
                row.chance.number() ? Value(std::round(probability_of(row) * 1e6) / 1e6) : row.chance;
            rule.set(row.successor, std::move(chance).on_line(line));
        }
        rules.set(row.symbol, std::move(rule).on_line(line));
    }
    settings.set(keys::grammar.axiom, Value(axiom_).on_line(numbered ? 1 : 0));
    settings.set(keys::grammar.rules, rules);
}

void RuleEditor::apply(Workspace& workspace) {
    Settings settings = workspace.session.scene().layers[workspace.session.selected_layer()].settings;
    try {
        // Half-typed rules must not change the mode.
        const bool turtle =
            dynamic_cast<const GrammarModel&>(workspace.model()).grammar().mode == grammar::Mode::turtle;
        settings.set(keys::grammar.mode, turtle ? "turtle" : "vector");
        write_into(settings, true);
        grammar_from_settings(settings);
        write_into(settings, false);
        workspace.session.edit_layer([&](Layer& layer) { layer.settings = settings; });
        source_ = axiom_and_rules(settings);
        problem_.reset();
    } catch (const Error& error) {
        problem_ = error;
    }
}

void RuleEditor::draw_problem(int line) const {
    const int last = static_cast<int>(rows_.size()) + 1;
    if (problem_ && std::clamp(problem_->where().line, 1, last) == line) {
        problem_text(problem_->cause());
    }
}

bool RuleEditor::draw_row(Row& row, bool& removes) {
    const float gap = ImGui::GetStyle().ItemSpacing.x;
    const float square = ImGui::GetFrameHeight();
    const bool has_alternatives =
        !row.symbol.empty() && std::ranges::count(rows_, row.symbol, &Row::symbol) > 1;
    const float slider = theme::points(64);
    removes = ImGui::Button("×", {square, 0});
    tooltip("Remove this rule");
    ImGui::SameLine();
    ImGui::SetNextItemWidth(1.2F * square);
    bool changed = ImGui::InputText("##symbol", &row.symbol);
    ImGui::SameLine();
    ImGui::SetNextItemWidth(has_alternatives ? -slider - gap : -FLT_MIN);
    changed |= ImGui::InputTextWithHint("##successor", "nothing", &row.successor);
    if (has_alternatives) {
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-FLT_MIN);
        const bool has_list = std::ranges::any_of(
            rows_, [&](const Row& other) { return other.symbol == row.symbol && !other.chance.number(); });
        if (double probability = probability_of(row);
            number_slider(probability, {0, 1}, row.chance.number() ? "%.2f" : "animated", has_list)) {
            set_probability(row, probability);
            changed = true;
        }
        tooltip("The probability of this successor. The symbol's other successors share the rest");
    }
    return changed || removes;
}

void RuleEditor::draw(Workspace& workspace) {
    const Layer layer = workspace.session.scene().layers[workspace.session.selected_layer()];
    const auto* model = dynamic_cast<const GrammarModel*>(&workspace.model());
    if (model == nullptr || layer.kind != &grammar_kind()) {
        return;
    }
    if (axiom_and_rules(layer.settings) != source_) {
        load(layer.settings);
    }
    draw_angles(workspace, model->grammar());
    section_gap();
    row_label("Axiom");
    bool changed = ImGui::InputText("##axiom", &axiom_);
    draw_problem(1);
    for (int i = 0; i < std::ssize(rows_); ++i) {
        bool removes = false;
        ImGui::PushID(i);
        changed |= draw_row(rows_[i], removes);
        ImGui::PopID();
        draw_problem(i + 2);
        if (removes) {
            rows_.erase(rows_.begin() + i);
            break;
        }
    }
    if (ImGui::Button("Add a rule", {shared_width(3), 0})) {
        rows_.push_back({"", "", 0.5});
    }
    section_gap();
    ImGui::PushTextWrapPos();
    text(model->grammar().mode == grammar::Mode::turtle
             ? "F draws and G moves; + and - turn, and | turns around. [ and ] make a branch, ! mirrors, and "
               "@.5 scales "
               "the step. Give a symbol several rules to choose among them."
             : "A successor replaces its symbol from end to end, and each of its symbols points in its "
               "heading. Give a "
               "symbol several rules to choose among them.",
         theme::muted);
    ImGui::PopTextWrapPos();
    if (changed) {
        apply(workspace);
    }
}

} // namespace fernlight::ui
