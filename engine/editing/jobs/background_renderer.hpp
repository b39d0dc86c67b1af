#pragma once

#include "render/renderer.hpp"

#include <deque>
#include <functional>

namespace fernlight {

/// Renders pictures beside the live one, a little in each frame: thumbnails and screenshots.
class BackgroundRenderer {
public:
    struct Request {
        PreparedScene prepared;
        FrameRequest frame_request;
        std::uint64_t samples = 0;
        std::function<void(gpu::Image)> on_finished; ///< Gets the picture, as 8-bit sRGB.
        Snapshots snapshots;
    };

    explicit BackgroundRenderer(gpu::KernelLibrary& kernels) : renderer_(kernels) {}

    void order(Request request) { queue_.push_back(std::move(request)); }
    bool busy() const { return !queue_.empty(); }

    /// Spends about that much effort on the oldest order. An order that fails is dropped.
    void work(gpu::Commands& commands, WorkBudget budget);

private:
    Renderer renderer_;
    std::deque<Request> queue_;
    std::optional<std::uint64_t> samples_done_; ///< Samples of the oldest order, once it has begun.
};

} // namespace fernlight
