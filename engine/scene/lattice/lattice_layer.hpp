#pragma once

#include "models/palette/palette.hpp"
#include "scene/lattice/lattice_value.hpp"
#include "scene/layer_kind.hpp"

namespace fernlight {

/// Three substances that react in every cell of a lattice. Each cell is coupled to its neighbours.
const LayerKind& lattice_kind();

/// Almost every key of a lattice can change while it runs, so the model holds little: see `setup_from`.
class LatticeModel final : public Model {
public:
    explicit LatticeModel(const Settings& settings);

    const Palette& palette() const { return palette_; }

    void check(const Settings& settings) const override;
    Motion motion(const Settings& settings) const override;
    PerCycle rates(const Settings& settings) const override;
    bool sets_speed(const Parameter& row) const override;
    View framing(const Settings& settings, double time, double aspect) const override;
    Value::Table facts(const Settings& settings, double time) const override;
    void randomize(Settings& settings, double time, Random& random) const override;
    void mutate(Settings& settings, double time, Random& random) const override;

private:
    Palette palette_;
};

} // namespace fernlight
