#pragma once

#include "render/renderer.hpp"

#include <deque>
#include <functional>

namespace fernlight {

/// Renders thumbnails and screenshots alongside the live picture, a little in each frame.
class BackgroundRenderer {
public:
    struct Request {
        PreparedScene prepared;
        FrameRequest frame_request;
        std::uint64_t samples = 0;
        std::function<void(gpu::Image)> on_finished; ///< Receives the picture, as 8-bit sRGB.
        Snapshots snapshots;
    };

    explicit BackgroundRenderer(gpu::KernelLibrary& kernels) : renderer_(kernels) {}

    void submit(Request request) { queue_.push_back(std::move(request)); }
    bool busy() const { return !queue_.empty(); }

    /// Spends about `budget` on the oldest request. A request that fails is dropped.
    void work(gpu::Commands& commands, WorkBudget budget);

private:
    Renderer renderer_;
    std::deque<Request> queue_;
    std::optional<std::uint64_t> samples_done_; ///< For the oldest request, once it has begun.
};

} // namespace fernlight
