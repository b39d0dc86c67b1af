#include "editing/jobs/thumbnail_renderer.hpp"

namespace fernlight {

gpu::Image ThumbnailRenderer::picture(std::size_t index, const Scene& scene, Size size) {
    auto found = slots_.find(index);
    if (found == slots_.end()) {
        found = slots_.emplace(index, Slot{Renderer(*kernels_)}).first;
    }
    Slot& slot = found->second;
    if (slot.prepared.scene != scene) {
        slot.prepared = prepare(scene, slot.prepared);
        slot.age.lap();
    }
    slot.size = size;
    slot.wanted = true;
    return slot.picture;
}

void ThumbnailRenderer::work(gpu::Commands& commands, WorkBudget budget) {
    std::erase_if(slots_, [](const auto& entry) { return !entry.second.wanted; });
    const Stopwatch watch;
    for (std::size_t left = slots_.size(); left > 0; --left) {
        const auto next = slots_.upper_bound(last_index_);
        auto& [index, slot] = next == slots_.end() ? *slots_.begin() : *next;
        last_index_ = index;
        if (!slot.renderer.ready_for(slot.prepared)) {
            continue;
        }
        slot.renderer.begin_frame(commands, slot.prepared, {slot.size, slot.age.seconds(), Purpose::live});
        slot.renderer.accumulate(commands, {budget.points / slots_.size(), budget.seconds - watch.seconds()});
        if (slot.renderer.completion() == 1) {
            slot.renderer.resolve(commands, {}, slot.picture);
        }
        commands.finish();
        if (watch.seconds() > budget.seconds) {
            break;
        }
    }
    for (auto& [index, slot] : slots_) {
        slot.wanted = false;
    }
}

} // namespace fernlight
