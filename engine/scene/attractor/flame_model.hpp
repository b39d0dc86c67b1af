#pragma once

#include "models/ifs/timeline.hpp"
#include "scene/attractor/attractor_model.hpp"
#include <functional>

namespace fernlight {

/// The model of an `ifs` layer that is a flame, or of a morph with a flame among its nodes.
class FlameModel final : public AttractorModel {
public:
    struct Node {
        flame::Flame flame; ///< As the scene gives it.
        flame::Pose pose;
        Palette palette;
        flame::ToneMapping tone_mapping;
        double scale = 1; ///< The factor by which the pose enlarges a linear IFS.
    };

    /// One node for an `ifs` layer; more for a morph.
    FlameModel(std::vector<Node> nodes, const Settings& settings);

    /// These read and edit the flame that the figure at `time` is closest to.
    const flame::Flame& flame_near(const Settings& settings, double time) const;
    void edit_flame_near(Settings& settings, double time, const std::function<void(Settings&)>& edit) const;

    int dimension() const override { return 2; }
    Figure figure_at(const Settings& settings, double time) const override;
    std::vector<flame::Flame> flames() const override;
    EditableSystem system_near(const Settings& settings, double time) const override;
    void replace_system(Settings& settings, std::size_t index, const Ifs& system) const override;

    bool uses_table(const ParameterTable& table) const override;
    bool shows_parameter(const Parameter& row, const Settings& settings) const override;
    Value::Table facts(const Settings& settings, double time) const override;
    void randomize(Settings& settings, double time, Random& random) const override;
    void mutate(Settings& settings, double time, Random& random) const override;

private:
    Motion own_motion(const Settings& settings) const override;
    PerCycle own_rates(const Settings& settings) const override;
    Extent extent_at(const Settings& settings, double time) const override;

    std::size_t nearest_node(const Settings& settings, double time) const;
    MorphPosition moment_at(const Settings& settings, double time) const;
    void edit_flame(Settings& settings, std::size_t index, const std::function<void(Settings&)>& edit) const;

    std::vector<Node> nodes_;
    std::vector<flame::MorphLeg> legs_;
    std::shared_ptr<const Figure> linear_;
};

std::shared_ptr<const Model> build_flame(const Settings& settings);

/// `palettes` has one palette for each node.
std::shared_ptr<const Model> build_flame_morph(const Settings& settings, std::vector<Palette> palettes);

} // namespace fernlight
