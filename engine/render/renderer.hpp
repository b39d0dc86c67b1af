#pragma once

#include "render/compositor.hpp"
#include "render/effect_chain.hpp"
#include "render/layer_renderer.hpp"
#include "render/post_processor.hpp"
#include "scene/scene.hpp"

namespace fernlight {

inline constexpr int max_picture_side = 16384;
inline constexpr std::size_t max_picture_pixels = std::size_t{8192} * 8192;
/// The limit for one frame. The histogram's sums could overflow a little beyond it.
inline constexpr std::uint64_t max_samples = 1'000'000'000'000;

/// Whether a picture is within those limits and the device's. A larger one needs a `Tiler`.
bool fits_without_tiles(Size size, const gpu::Device& device);

/// The state that another renderer needs, besides the scene and the time, to draw the same picture.
struct Snapshots {
    std::vector<std::any> layers; ///< See `LayerRenderer::snapshot`.
    EffectChain::Histories effects;
    gpu::Image glow; ///< Only tiles use it.
};

/// Draws one scene, for the window and for files. Call `begin_frame` once, `accumulate` for as long as there
/// is time, and `resolve` whenever a picture is needed.
class Renderer {
public:
    explicit Renderer(gpu::KernelLibrary& kernels);

    /// Compiles the shaders that most scenes need, so that no live frame waits for the compiler.
    static void compile_ahead(gpu::KernelLibrary& kernels);

    /// Whether the remaining shaders of this scene are compiled. If not, this starts to compile them in the
    /// background. Without this call, `begin_frame` compiles them and waits.
    bool ready_for(const PreparedScene& prepared);

    /// Returns whether the picture has changed: a layer has to start again from no samples, or an effect has
    /// moved with the time.
    bool begin_frame(gpu::Commands& commands, const PreparedScene& prepared, const FrameRequest& request,
                     const Snapshots& snapshots = {});

    Snapshots snapshots() const;

    /// The next frame starts without the effects' history, such as trails.
    void clear_history() { effects_.clear_history(); }

    /// The layers share the budget equally.
    void accumulate(gpu::Commands& commands, WorkBudget budget);

    /// Whether any layer is drawn from points.
    bool uses_points() const;
    /// The lowest completion among the other layers, from 0 to 1.
    double completion() const;
    /// The fraction of the points given to `accumulate` that are computed. Layers out of view skip theirs.
    double walked_share() const;

    /// `picture` is given the frame's size and the format of `output`.
    void resolve(gpu::Commands& commands, Output output, gpu::Image& picture);
    /// The scene's background colour, as linear light.
    glm::vec3 background() const { return background_of(scene_settings_); }

    /// Returns the first layer's raw data.
    Array raw_data(gpu::Commands& commands);

private:
    struct ActiveLayer {
        Machinery machinery = Machinery::chaos_game;
        std::unique_ptr<LayerRenderer> renderer;
        Compositing compositing;

        bool uses_points() const { return compositing.drawn && !renderer->completion(); }
    };

    gpu::KernelLibrary* kernels_;
    std::vector<ActiveLayer> layers_;
    std::vector<Layer> ready_layers_;
    Settings scene_settings_;
    Size size_; ///< The size of the layers' images.
    Compositor compositor_;
    EffectChain effects_;
    PostProcessor post_processor_;
};

} // namespace fernlight
