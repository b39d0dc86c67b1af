#pragma once

#include "render/compositor.hpp"
#include "render/effects.hpp"
#include "render/layer_renderer.hpp"
#include "render/post_processor.hpp"
#include "scene/scene.hpp"

namespace fernlight {

inline constexpr int max_picture_side = 16384;
inline constexpr std::size_t max_picture_pixels = std::size_t{8192} * 8192;
/// For one frame. The histogram's sums could overflow a little beyond it.
inline constexpr std::uint64_t max_samples = 1'000'000'000'000;

/// Whether a picture is within those limits and the device's. A larger one needs a `Tiler`.
bool is_drawn_whole(Size size, const gpu::Device& device);

/// What a picture holds beyond its scene and its time.
struct Snapshots {
    std::vector<std::any> layers; ///< See `LayerRenderer::snapshot`.
    std::optional<Effects::Memory> trails;
    gpu::Image halo; ///< For tiles.
};

/// Draws scenes, for the window and for files alike. A frame is aimed at once, refined for as long as there
/// is time, and developed whenever a picture is wanted.
class Renderer {
public:
    explicit Renderer(gpu::KernelLibrary& kernels);

    /// Compiles what most scenes need, so that no live frame waits for the compiler.
    static void compile_ahead(gpu::KernelLibrary& kernels);

    /// Whether the other shaders of this scene are compiled. Asking starts that in the
    /// background; `begin_frame` without asking waits for it.
    bool ready_for(const PreparedScene& prepared);

    /// Returns whether any layer has to be refined from nothing, or the trails have moved on.
    bool begin_frame(gpu::Commands& commands, const PreparedScene& prepared, const FrameRequest& shot,
                     const Snapshots& snapshots = {});
    Snapshots snapshots() const;

    /// The next frame starts with no trails.
    void forget_trails() { effects_.forget(); }

    /// The layers share the effort equally.
    void accumulate(gpu::Commands& commands, WorkBudget budget);

    /// Whether any layer takes points, and the least completion of those that do not.
    bool takes_points() const;
    double completion() const;
    /// The share of the points given to `accumulate` that are walked, and not skipped.
    double walked_share() const;

    /// `picture` is given the size and format that it needs.
    void resolve(gpu::Commands& commands, Output output, gpu::Image& picture);

    /// The first layer's.
    Array raw_data(gpu::Commands& commands);

private:
    struct ActiveLayer {
        Machinery machinery = Machinery::chaos_game;
        std::unique_ptr<LayerRenderer> renderer;
        Role role;

        bool takes_points() const { return role.drawn && !renderer->completion(); }
    };

    gpu::KernelLibrary* kernels_;
    std::vector<ActiveLayer> layers_;
    std::vector<Layer> ready_layers_;
    Settings scene_settings_;
    Size size_; ///< Of the layers.
    Compositor compositor_;
    Effects effects_;
    PostProcessor post_processor_;
};

} // namespace fernlight
