#pragma once

#include "core/error.hpp"
#include "ui/workspace.hpp"

namespace fernlight::ui {

/// A grammar's axiom, and a row for each successor. What is typed is applied at once; a mistake stays, with
/// its cause beneath it, while the picture shows the last good grammar.
class RuleEditor {
public:
    void draw(Workspace& workspace);

private:
    struct Row {
        std::string symbol; ///< A row without one is passed over.
        std::string successor;
        Value chance; ///< A weight among the symbol's rows, or a list of probabilities that move.
    };

    void load(const Settings& settings);
    double probability_of(const Row& row) const;
    void set_probability(Row& row, double probability);
    /// With `numbered`, the axiom is on line 1 and the rows follow, so that an error tells its row.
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
