#include "editing/jobs/thumbnail_renderer.hpp"

namespace fernlight {

gpu::Image ThumbnailRenderer::picture(std::size_t slot, const Scene& scene, Size size) {
    auto found = prints_.find(slot);
    if (found == prints_.end()) {
        found = prints_.emplace(slot, Print{Renderer(*kernels_)}).first;
    }
    Print& print = found->second;
    if (print.prepared.scene != scene) {
        print.prepared = prepare(scene, print.prepared);
        print.age.lap();
    }
    print.size = size;
    print.wanted = true;
    return print.picture;
}

void ThumbnailRenderer::work(gpu::Commands& commands, WorkBudget budget) {
    std::erase_if(prints_, [](const auto& slot) { return !slot.second.wanted; });
    const Stopwatch watch;
    for (std::size_t left = prints_.size(); left > 0; --left) {
        const auto next = prints_.upper_bound(last_slot_);
        auto& [slot, print] = next == prints_.end() ? *prints_.begin() : *next;
        last_slot_ = slot;
        if (!print.renderer.ready_for(print.prepared)) {
            continue;
        }
        print.renderer.begin_frame(commands, print.prepared,
                                   {print.size, print.age.seconds(), Purpose::live});
        print.renderer.accumulate(commands,
                                  {budget.points / prints_.size(), budget.seconds - watch.seconds()});
        if (print.renderer.completion() == 1) {
            print.renderer.resolve(commands, {}, print.picture);
        }
        commands.finish();
        if (watch.seconds() > budget.seconds) {
            break;
        }
    }
    for (auto& [slot, print] : prints_) {
        print.wanted = false;
    }
}

} // namespace fernlight
