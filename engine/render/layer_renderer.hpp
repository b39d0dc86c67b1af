#pragma once

#include "core/array.hpp"
#include "gpu/commands.hpp"
#include "models/geometry/crop.hpp"
#include "scene/layer_kind.hpp"

#include <any>

namespace fernlight {

enum class Purpose : std::uint8_t {
    live, ///< Reuses the results of earlier frames where they are still valid.
    file, ///< Starts from nothing, so the result depends only on the scene, the time and the size.
    data, ///< Like `file`, but for the first layer's raw data, with no smoothing.
};

/// Says which frame to render.
struct FrameRequest {
    Size size;
    double time = 0;
    Purpose purpose = Purpose::file;
    /// In a live show, the picture may differ slightly from a file if that keeps the frame on time.
    bool in_show = false;
    std::optional<Crop> tile; ///< Set if only this part is to be rendered.
};

/// Everything needed to render one layer of a frame. Its references are valid only during the call.
struct LayerFrame {
    const Settings& settings;
    const Model& model;
    FrameRequest request;
    View view; ///< The view of the whole picture.
    Crop crop; ///< The part of the picture to draw.
    std::uint64_t seed = 0;
    std::any snapshot; ///< Another renderer's `snapshot`, or empty.
};

/// How much work to do now.
struct WorkBudget {
    std::uint64_t points = 0; ///< For layers that improve with every point.
    double seconds = 0;       ///< For layers whose work has an end. Their result does not depend on it.
};

/// Draws the layers of the kinds that share one `Machinery`. A subclass also has two static functions:
/// `shaders` lists the shaders to compile at start-up, and `model_shaders` those that only some models need.
class LayerRenderer {
public:
    LayerRenderer() = default;
    virtual ~LayerRenderer() = default;
    LayerRenderer(const LayerRenderer&) = delete;
    LayerRenderer& operator=(const LayerRenderer&) = delete;

    /// Returns how many pixels outside a tile affect the tile.
    static int tile_margin(const Model& /*model*/, const Settings& /*settings*/,
                           const FrameRequest& /*request*/) {
        return 0;
    }

    /// Sets up a frame. Returns whether the samples so far were discarded.
    virtual bool begin_frame(gpu::Commands& commands, const LayerFrame& layer) = 0;

    /// Adds samples or steps to the frame, in short submissions.
    virtual void accumulate(gpu::Commands& commands, WorkBudget budget) = 0;

    /// The fraction of the work that is done; absent for a layer that is drawn from points. Only a live frame
    /// may be resolved before this is 1.
    virtual std::optional<double> completion() const { return std::nullopt; }

    /// Whether the layer is out of view, so that its points are skipped and cost nothing.
    virtual bool skips_points() const { return false; }

    /// Returns the frame so far, as premultiplied linear light.
    virtual const gpu::Image& resolve(gpu::Commands& commands) = 0;

    /// Returns the numbers for a `.npy` file.
    virtual Array raw_data(gpu::Commands& commands) = 0;

    /// Returns the state that another renderer needs to match this frame. For example, a live lattice depends
    /// on what the user has painted, and a tile cannot measure the exposure of the whole picture.
    virtual std::any snapshot() const { return {}; }
};

} // namespace fernlight
