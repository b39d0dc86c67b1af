#pragma once

#include "scene/chaos_model.hpp"
#include "scene/petri/net_value.hpp"
#include "scene/scene.hpp"

namespace fernlight {

/// The chaos game, in which a Petri net decides which vertices a walker may go to next.
const LayerKind& petri_chaos_kind();

/// A layer that shows `marked`, with a ratio that suits it.
Layer petri_chaos_layer(const petri::MarkedNet& marked);

class PetriChaosModel final : public ChaosModel, public NetSource {
public:
    explicit PetriChaosModel(const Settings& settings);

    /// The vertices of each pose: first the key `vertices`, then each entry of `poses`.
    std::vector<std::vector<glm::dvec2>> poses(const Settings& settings) const;
    static void set_pose(Settings& settings, std::size_t index, const std::vector<glm::dvec2>& vertices);

    double entropy() const { return sampled_walks_.entropy(); }
    std::vector<glm::dvec3> sample_points(const Settings& settings, double time) const;

    void check(const Settings& settings) const override;
    Figure figure_at(const Settings& settings, double time) const override;
    Motion motion(const Settings& settings) const override;
    PerCycle rates(const Settings& settings) const override;
    bool starts_motion(const Parameter& row) const override;
    View framing(const Settings& settings, double time, double aspect) const override;
    Value::Table facts(const Settings& settings, double time) const override;
    std::string view_hint(const View& view, Size size) const override;
    void randomize(Settings& settings, double time, Random& random) const override;
    void mutate(Settings& settings, double time, Random& random) const override;
    const NetSource* as_net() const override { return this; }

    const petri::Net& net() const override { return marked_.net; }
    petri::Marking initial_marking(const Settings& /*settings*/, double /*time*/) const override {
        return marked_.marking;
    }
    const Parameter& tokens_key() const override;
    Value tokens_table(const Settings& /*settings*/) const override {
        return value_from_marking(marked_.net, marked_.marking);
    }
    void replace_net(Settings& settings, const std::string& text,
                     const std::vector<int>& origins) const override;

private:
    Ifs maps_at(const Settings& settings, double time) const;
    double trail(const Settings& settings, const Ifs& maps) const;
    Extent extent_of_walk(const Settings& settings, const Ifs& maps) const;

    Palette palette_;
    petri::MarkedNet marked_;
    std::shared_ptr<const petri::ChaosNet> chaos_net_;
    petri::SampledWalks sampled_walks_;
};

} // namespace fernlight
