#pragma once

#include "gpu/commands.hpp"
#include "scene/effects/effect.hpp"

#include <optional>
#include <vector>

namespace fernlight {

/// Runs the effects that a scene switches on, in order, and keeps the history of those that need one.
class EffectChain {
public:
    /// What an effect stored in an earlier frame, and how many seconds ago that was.
    struct History {
        gpu::Image image;
        double age = 0;
    };
    /// One for each effect, or none at all.
    using Histories = std::vector<History>;

    /// The part of a picture that the layers have drawn, and the part that the chain must produce from it.
    struct Tile {
        Crop source;
        Crop target;
    };

    explicit EffectChain(gpu::KernelLibrary& kernels,
                         const std::vector<const SceneEffect*>& effects = scene_effects());

    static std::vector<gpu::ShaderName> shaders();

    /// Returns the part of the picture that the layers must draw for the chain to produce `target`.
    Crop source_of(const Crop& target, const Settings& settings) const;

    /// Advances the histories to `time`, or uses those of another chain. Returns whether the picture changes
    /// because time has passed.
    bool begin_frame(const Settings& settings, double time, const Histories& borrowed = {},
                     const std::optional<Tile>& tile = std::nullopt);

    /// May be called several times in one frame, as `canvas` gains samples.
    gpu::Image apply(gpu::Commands& commands, gpu::Image canvas, const Settings& settings);

    /// Runs every effect once, whether it is on or not: see `ShowRenderer::warm_up`.
    void warm_up(gpu::Commands& commands, const gpu::Image& canvas);

    Histories histories() const;
    void clear_history();

private:
    struct Slot {
        const SceneEffect* effect = nullptr;
        gpu::Image cropped_source;
        gpu::Image target;
        History history;
        gpu::Image next_history;
        bool wrote_next_history = false;
        bool borrows_history = false;
    };

    /// Returns the part that the effects from `first` on read in order to produce `target`.
    Crop source_from(std::size_t first, Crop target, const Settings& settings) const;
    gpu::Image cropped(gpu::Commands& commands, const gpu::Image& canvas, const Tile& tile,
                       gpu::Image& storage);
    void run(gpu::Commands& commands, Slot& slot, const gpu::Image& source, const Tile& tile,
             const Settings& settings);

    gpu::KernelLibrary* kernels_;
    std::vector<Slot> slots_;
    std::optional<Tile> tile_;
    gpu::Image cropped_result_;
    double time_ = 0;
};

} // namespace fernlight
