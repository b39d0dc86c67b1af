#pragma once

#include "models/quadtree/grammar.hpp"
#include "scene/layer_kind.hpp"

namespace fernlight {

/// The grammar's first symbol fills the square from (0, 0) to (1, 1).
class QuadtreeModel final : public Model {
public:
    explicit QuadtreeModel(const Settings& settings);

    /// Recoloured by the palette, if the layer sets one.
    const std::shared_ptr<const quadtree::Grammar>& grammar() const { return grammar_; }

    void check(const Settings& settings) const override;
    Motion motion(const Settings& settings) const override;
    PerCycle rates(const Settings& settings) const override;
    bool starts_motion(const Parameter& row) const override;
    View framing(const Settings& settings, double time, double aspect) const override;
    Value::Table facts(const Settings& settings, double time) const override;
    void randomize(Settings& settings, double time, Random& random) const override;
    void mutate(Settings& settings, double time, Random& random) const override;

private:
    std::shared_ptr<const quadtree::Grammar> grammar_;
};

const LayerKind& quadtree_kind();

} // namespace fernlight
