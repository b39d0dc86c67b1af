#pragma once

#include "models/grammar/grammar.hpp"
#include "scene/lines/line_model.hpp"

namespace fernlight {

class GrammarModel final : public LineModel {
public:
    /// The parts of the model that do not depend on the seed.
    struct Structure {
        grammar::Grammar grammar;
        Palette palette;
        int legible_depth = 0;
        Traits traits;
    };

    GrammarModel(std::shared_ptr<const Structure> structure, std::uint64_t seed)
        : LineModel(seed), structure_(std::move(structure)) {}

    const grammar::Grammar& grammar() const { return structure_->grammar; }

    std::shared_ptr<const Model> reseeded(std::uint64_t new_seed) const override;
    bool uses_table(const ParameterTable& table) const override;
    Value::Table facts(const Settings& settings, double time) const override;
    void randomize(Settings& settings, double time, Random& random) const override;
    void mutate(Settings& settings, double time, Random& random) const override;
    /// A fractional depth is rounded down.
    std::optional<double> string_probability(const Settings& settings, double time, std::string_view string,
                                             bool as_prefix) const override;

private:
    Traits traits() const override { return structure_->traits; }
    double default_depth(double /*loops*/) const override { return structure_->legible_depth; }
    Palette palette_at(double /*loops*/) const override { return structure_->palette; }
    lines::Derivation derive(const LinePose& pose) const override;
    void check_pose(const LinePose& pose) const override;
    std::optional<double> dimension(const LinePose& pose) const override;
    std::optional<double> excess_segments(const LinePose& pose) const override;

    std::shared_ptr<const Structure> structure_;
};

const LayerKind& grammar_kind();

} // namespace fernlight
