#include "live/darkroom.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {

void Darkroom::work(gpu::Commands& commands, std::uint64_t samples) {
    if (orders_.empty()) {
        return;
    }
    Order order = std::move(orders_.front());
    orders_.pop_front();
    const std::uint64_t before = std::exchange(done_, 0);
    if (before == 0) {
        renderer_.aim(commands, order.prepared, order.shot);
    }
    const std::uint64_t count = std::min(samples, order.samples - before);
    renderer_.refine(commands, count);
    if (before + count < order.samples) {
        done_ = before + count;
        orders_.push_front(std::move(order));
        return;
    }
    gpu::Image picture;
    renderer_.develop(commands, {}, picture);
    commands.finish();
    order.deliver(std::move(picture));
}

} // namespace fernlight
