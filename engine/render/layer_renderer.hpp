#pragma once

#include "core/array.hpp"
#include "gpu/commands.hpp"
#include "scene/layer_kind.hpp"

namespace fernlight {

enum class Purpose : std::uint8_t {
    live, ///< Keep whatever earlier frames computed that still holds.
    file, ///< Start afresh, so that the result depends on nothing but the scene, the time and the size.
    data, ///< As `file`, for the first layer's raw data: nothing is softened.
};

/// Which frame is wanted.
struct Shot {
    Size size;
    double time = 0;
    Purpose purpose = Purpose::file;
};

/// One layer's part in a frame. It is valid during the call that it is passed to.
struct LayerShot {
    const Settings& settings;
    const Model& model;
    Shot shot;
    View view;
    std::uint64_t seed = 0;
};

/// Draws the layers of the kinds that share one `Machinery`.
class LayerRenderer {
public:
    LayerRenderer() = default;
    virtual ~LayerRenderer() = default;
    LayerRenderer(const LayerRenderer&) = delete;
    LayerRenderer& operator=(const LayerRenderer&) = delete;

    /// Sets up a frame. Returns whether it must be refined from nothing.
    virtual bool aim(gpu::Commands& commands, const LayerShot& layer) = 0;

    /// Improves the frame by that many samples, in short submissions.
    virtual void refine(gpu::Commands& commands, std::uint64_t samples) = 0;

    /// The frame so far, as premultiplied linear light.
    virtual const gpu::Image& develop(gpu::Commands& commands) = 0;

    /// What a `.npy` file holds.
    virtual Array raw_data(gpu::Commands& commands) = 0;
};

} // namespace fernlight
