#pragma once

#include "models/palette/palette.hpp"
#include "models/petri/escape.hpp"
#include "scene/petri/net_value.hpp"

namespace fernlight {

/// Colours each point by how long a net fires before it deadlocks. The point's coordinates give the initial
/// marking.
const LayerKind& petri_escape_kind();

class EscapeModel final : public Model, public NetSource {
public:
    explicit EscapeModel(const Settings& settings);

    const std::shared_ptr<const petri::EscapeProgram>& program() const { return program_; }
    const Palette& palette() const { return palette_; }
    /// The places that give the colour: none, one or three.
    const std::vector<int>& color_places() const { return color_places_; }

    /// The token game for the point `world`, before its first step.
    petri::EscapeGame game_at(const Settings& settings, double time, glm::dvec2 world,
                              std::uint64_t seed) const;

    Motion motion(const Settings& settings) const override;
    PerCycle rates(const Settings& settings) const override;
    bool sets_speed(const Parameter& row) const override;
    View framing(const Settings& settings, double time, double aspect) const override;
    Value::Table facts(const Settings& settings, double time) const override;
    std::string view_hint(const View& view, Size size) const override;
    void randomize(Settings& settings, double time, Random& random) const override;
    void mutate(Settings& settings, double time, Random& random) const override;
    const NetSource* as_net() const override { return this; }

    const petri::Net& net() const override { return program_->net; }
    petri::Variables variables_at(const Settings& settings, double time) const override;
    /// The marking of the point (1, 1).
    petri::Marking initial_marking(const Settings& settings, double time) const override;
    const Parameter& tokens_key() const override;
    Value tokens_table(const Settings& settings) const override;
    void replace_net(Settings& settings, const std::string& text,
                     const std::vector<int>& origins) const override;

private:
    Palette palette_;
    std::vector<std::string> variable_names_;
    std::vector<std::vector<double>> variable_keyframes_; ///< The keyframes of each variable.
    std::shared_ptr<const petri::EscapeProgram> program_;
    std::vector<int> color_places_;
    double view_radius_ = 0;
};

} // namespace fernlight
