#include "editing/jobs/background_renderer.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {

void Darkroom::work(gpu::Commands& commands, Effort effort) {
    if (orders_.empty()) {
        return;
    }
    Order order = std::move(orders_.front());
    orders_.pop_front();
    std::optional<std::uint64_t> done = std::exchange(done_, std::nullopt);
    if (!done && renderer_.ready_for(order.prepared)) {
        renderer_.aim(commands, order.prepared, order.shot, order.snapshots);
        done = renderer_.takes_points() ? 0 : order.samples;
    }
    if (done) {
        effort.points = std::min(effort.points, order.samples - *done);
        renderer_.refine(commands, effort);
        *done += effort.points;
    }
    if (done != order.samples || renderer_.completion() < 1) {
        done_ = done;
        orders_.push_front(std::move(order));
        return;
    }
    gpu::Image picture;
    renderer_.develop(commands, {}, picture);
    commands.finish();
    order.deliver(std::move(picture));
}

} // namespace fernlight
