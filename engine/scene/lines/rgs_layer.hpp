#pragma once

#include "models/rgs/system.hpp"
#include "scene/lines/line_model.hpp"

namespace fernlight {

/// One generation system, or a morph through several.
class RgsModel final : public LineModel {
public:
    explicit RgsModel(const Settings& settings);

    std::size_t node_count() const { return nodes_.size(); }
    std::size_t node_near(const Settings& settings, double time) const;
    const rgs::System& system(std::size_t node) const { return nodes_[node].deriver.system(); }

    Value::Table facts(const Settings& settings, double time) const override;
    void randomize(Settings& settings, double time, Random& random) const override;
    void mutate(Settings& settings, double time, Random& random) const override;
    bool editor_holds_time() const override { return nodes_.size() > 1; }

private:
    struct Node {
        rgs::Deriver deriver;
        double depth = 0;
        Palette palette;
        Box bounds; ///< Set only in a morph.
    };

    Traits traits() const override { return {nodes_.size(), nodes_.size()}; }
    double default_depth(double loops) const override;
    Palette palette_at(double loops) const override;
    lines::Derivation derive(const LinePose& pose) const override;
    void check_pose(const LinePose& pose) const override;
    std::optional<double> dimension(const LinePose& pose) const override;

    std::vector<Node> nodes_;
};

const LayerKind& rgs_kind();

/// These read and edit the keys of the layer's system, or of one node if the layer is a morph.
Settings rgs_settings_of(const Settings& layer, std::size_t node);
void edit_rgs(Settings& layer, std::size_t node, const std::function<void(Settings&)>& change);

/// The keys that a node may have, besides `file` and `entry`.
std::vector<const Parameter*> rgs_node_keys();

} // namespace fernlight
