#include "editing/jobs/background_renderer.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {

void BackgroundRenderer::work(gpu::Commands& commands, WorkBudget budget) {
    if (queue_.empty()) {
        return;
    }
    Request request = std::move(queue_.front());
    queue_.pop_front();
    std::optional<std::uint64_t> done = std::exchange(samples_done_, std::nullopt);
    if (!done && renderer_.ready_for(request.prepared)) {
        renderer_.begin_frame(commands, request.prepared, request.frame_request, request.snapshots);
        done = renderer_.uses_points() ? 0 : request.samples;
    }
    if (done) {
        budget.points = std::min(budget.points, request.samples - *done);
        renderer_.accumulate(commands, budget);
        *done += budget.points;
    }
    if (done != request.samples || renderer_.completion() < 1) {
        samples_done_ = done;
        queue_.push_front(std::move(request));
        return;
    }
    gpu::Image picture;
    renderer_.resolve(commands, {}, picture);
    commands.finish();
    request.on_finished(std::move(picture));
}

} // namespace fernlight
