#pragma once

#include "core/error.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// Edits a grammar's axiom, and its successors with one row each. Typed text is applied immediately. Invalid
/// text stays, with its error beneath it, while the picture shows the last good grammar.
class RuleEditor {
public:
    void draw(Workspace& workspace);

private:
    struct Row {
        std::string symbol; ///< A row without a symbol is ignored.
        std::string successor;
        Value chance; ///< A weight among the symbol's rows, or a list of animated probabilities.
    };

    void load(const Settings& settings);
    double probability_of(const Row& row) const;
    void set_probability(Row& row, double probability);
    /// With `numbered`, the axiom is on line 1 and the rows follow, so that an error's line identifies its
    /// row.
    void write_into(Settings& settings, bool numbered) const;
    void apply(Workspace& workspace);
    bool draw_row(Row& row, bool& removes);
    void draw_problem(int line) const;

    std::string axiom_;
    std::vector<Row> rows_;
    std::pair<Value, Value> source_; ///< The axiom and the rules that the rows stand for.
    std::optional<Error> problem_;
};

} // namespace fernlight::ui
