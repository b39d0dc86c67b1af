#include "editing/jobs/background_renderer.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {

void BackgroundRenderer::work(gpu::Commands& commands, WorkBudget budget) {
    if (orders_.empty()) {
        return;
    }
    Order order = std::move(orders_.front());
    orders_.pop_front();
    std::optional<std::uint64_t> done = std::exchange(done_, std::nullopt);
    if (!done && renderer_.ready_for(order.prepared)) {
        renderer_.begin_frame(commands, order.prepared, order.frame_request, order.snapshots);
        done = renderer_.takes_points() ? 0 : order.samples;
    }
    if (done) {
        budget.points = std::min(budget.points, order.samples - *done);
        renderer_.accumulate(commands, budget);
        *done += budget.points;
    }
    if (done != order.samples || renderer_.completion() < 1) {
        done_ = done;
        orders_.push_front(std::move(order));
        return;
    }
    gpu::Image picture;
    renderer_.resolve(commands, {}, picture);
    commands.finish();
    order.deliver(std::move(picture));
}

} // namespace fernlight
