#pragma once

#include "core/stopwatch.hpp"
#include "render/renderer.hpp"

#include <map>

namespace fernlight {

/// Renders animated thumbnails alongside the live picture. They take turns if a frame has no time for all.
class ThumbnailRenderer {
public:
    explicit ThumbnailRenderer(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    /// Returns the latest picture of a slot, which may be empty. The slot plays as long as this is called in
    /// every frame. Throws if the scene cannot be drawn.
    gpu::Image picture(std::size_t index, const Scene& scene, Size size);

    /// Call it every frame.
    void work(gpu::Commands& commands, WorkBudget budget);

    bool busy() const { return !slots_.empty(); }

private:
    struct Slot {
        Renderer renderer;
        PreparedScene prepared;
        Size size;
        gpu::Image picture;
        Stopwatch age;
        bool wanted = false;
    };

    gpu::KernelLibrary* kernels_;
    std::map<std::size_t, Slot> slots_;
    std::size_t last_index_ = 0;
};

} // namespace fernlight
