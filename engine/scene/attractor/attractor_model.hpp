#pragma once

#include "scene/chaos_model.hpp"

namespace fernlight {

/// One of the systems that a layer holds, for editing.
struct EditableSystem {
    std::size_t index = 0;
    double time = 0;  ///< A time at which the layer shows this system alone.
    double scale = 1; ///< The factor by which the layer enlarges it.
    Ifs system;
};

/// The model of a layer that shows the attractor of a system, which may change with time.
class AttractorModel : public ChaosModel {
public:
    virtual int dimension() const = 0;

    /// The system that the figure at `time` is closest to.
    virtual EditableSystem system_near(const Settings& settings, double time) const = 0;
    virtual void replace_system(Settings& settings, std::size_t index, const Ifs& system) const = 0;

    Camera camera_at(const Settings& settings, double time) const final;

    bool uses_table(const ParameterTable& table) const override;
    bool shows_parameter(const Parameter& row, const Settings& settings) const override;
    Motion motion(const Settings& settings) const final;
    PerCycle rates(const Settings& settings) const final;
    bool sets_speed(const Parameter& row) const final;
    View framing(const Settings& settings, double time, double aspect) const final;
    Value::Table facts(const Settings& settings, double time) const override;
    void randomize(Settings& settings, double time, Random& random) const override;
    void mutate(Settings& settings, double time, Random& random) const override;
    const ChaosModel* as_attractor() const final { return this; }

private:
    /// The motion of the figure, without that of the camera.
    virtual Motion own_motion(const Settings& settings) const = 0;
    virtual PerCycle own_rates(const Settings& /*settings*/) const { return {}; }
    double spin_rate(const Settings& settings) const;
    virtual Extent extent_at(const Settings& settings, double time) const = 0;
};

} // namespace fernlight
