#pragma once

#include "core/array.hpp"
#include "gpu/commands.hpp"
#include "render/crop.hpp"
#include "scene/layer_kind.hpp"

#include <any>

namespace fernlight {

enum class Purpose : std::uint8_t {
    live, ///< Keep whatever earlier frames computed that still holds.
    file, ///< Start afresh, so that the result depends on nothing but the scene, the time and the size.
    data, ///< As `file`, for the first layer's raw data: nothing is softened.
};

/// Which frame is wanted.
struct FrameRequest {
    Size size;
    double time = 0;
    Purpose purpose = Purpose::file;
    bool in_show = false; ///< Then it may differ slightly from a file, if that keeps a frame from being late.
    std::optional<Crop> tile; ///< If only this part is wanted.
};

/// One layer's part in a frame. It is valid during the call that it is passed to.
struct LayerFrame {
    const Settings& settings;
    const Model& model;
    FrameRequest shot;
    View view; ///< Of the whole picture.
    Crop crop; ///< The part of it to draw.
    std::uint64_t seed = 0;
    std::any snapshot; ///< What another renderer gave, if anything.
};

/// How much work to do now.
struct WorkBudget {
    std::uint64_t points = 0; ///< For layers that improve with every point.
    double seconds = 0; ///< For layers whose work has an end. How it is cut up does not change the result.
};

/// Draws the layers of the kinds that share one `Machinery`. Each also has the static functions `shaders`,
/// for those that are compiled at start-up, and `later_shaders`, for those that wait until a model needs
/// them.
class LayerRenderer {
public:
    LayerRenderer() = default;
    virtual ~LayerRenderer() = default;
    LayerRenderer(const LayerRenderer&) = delete;
    LayerRenderer& operator=(const LayerRenderer&) = delete;

    /// How many pixels around a tile affect it.
    static int reach(const Model& /*model*/, const Settings& /*settings*/, const FrameRequest& /*shot*/) {
        return 0;
    }

    /// Sets up a frame. Returns whether it must be refined from nothing.
    virtual bool begin_frame(gpu::Commands& commands, const LayerFrame& layer) = 0;

    /// Improves the frame, in short submissions.
    virtual void accumulate(gpu::Commands& commands, WorkBudget budget) = 0;

    /// The share of the work that is done; absent for a layer that takes points. Only a live frame can be
    /// developed before it is 1.
    virtual std::optional<double> completion() const { return std::nullopt; }

    /// For a layer that takes points: whether it is out of view, so that they cost nothing.
    virtual bool skips_points() const { return false; }

    /// The frame so far, as premultiplied linear light.
    virtual const gpu::Image& resolve(gpu::Commands& commands) = 0;

    /// What a `.npy` file holds.
    virtual Array raw_data(gpu::Commands& commands) = 0;

    /// What another picture of this frame needs in order to match it. Played live, a lattice holds more than
    /// its scene and the time can tell; and a tile cannot meter the whole picture.
    virtual std::any snapshot() const { return {}; }
};

} // namespace fernlight
