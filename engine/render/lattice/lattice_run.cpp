#include "render/lattice/lattice_run.hpp"

#include "platform/files.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {
namespace {

constexpr std::size_t max_checkpoints = 48;
constexpr std::size_t checkpoint_bytes = 256 * mebibyte;
constexpr std::int64_t min_checkpoint_spacing = 16;

} // namespace

void LatticeRun::forget_from(std::int64_t step) {
    checkpoints_.erase(checkpoints_.lower_bound(step), checkpoints_.end());
    frame_ = frame_.step >= step ? LatticeState() : frame_;
    head_ = head_.step >= step ? frame_ : head_;
    if (!head_.buffer && checkpoints_.empty()) {
        matches_replay_ = true;
        setup_.clock.lead = 0;
        spacing_ = min_checkpoint_spacing;
    }
}

void LatticeRun::update_rule(const lattice::Setup& setup, bool playing) {
    lattice::Clock clock = setup.clock;
    clock.lead = setup_.clock.lead + time_ * (setup_.clock.rate - clock.rate);
    const bool changed =
        setup.reaction != setup_.reaction || setup.disorder != setup_.disorder || clock != setup_.clock;
    const bool restarts = setup.domain != setup_.domain || clock.start_step != setup_.clock.start_step;
    setup_ = {setup.domain, setup.reaction, setup.disorder, clock, std::move(setup_.strokes)};
    if (restarts || (changed && !playing)) {
        forget_from(0);
    } else if (changed) {
        matches_replay_ = false;
        checkpoints_.clear();
    }
}

void LatticeRun::paint(gpu::Commands& commands, const lattice::Stroke& stroke) {
    head_ = stepper_.paint(commands, head_, stroke,
                           stroke.mirrored ? setup_.brush_symmetry() : lattice::Symmetry::none());
}

void LatticeRun::update_strokes(gpu::Commands& commands, const std::vector<lattice::Stroke>& strokes) {
    std::vector<lattice::Stroke>& known = setup_.strokes;
    auto [removed, added] = std::ranges::mismatch(known, strokes);
    const bool dropped_oldest = live_ && removed != known.end() && known.size() == lattice::max_strokes &&
                                strokes.size() == known.size() &&
                                std::equal(known.begin() + 1, known.end(), strokes.begin());
    if (dropped_oldest) {
        matches_replay_ = false;
        checkpoints_.clear();
        removed = known.end();
        added = strokes.end() - 1;
    }
    for (; removed != known.end(); ++removed) {
        forget_from(step_of(*removed));
    }
    for (; added != strokes.end(); ++added) {
        const std::int64_t step = step_of(*added);
        const bool has_step = head_.step == step || (frame_.buffer && frame_.step == step);
        forget_from(has_step ? step + 1 : step);
        checkpoints_.erase(step);
        if (head_.buffer && head_.step == step) {
            paint(commands, *added);
            frame_ = frame_.step == step ? head_ : frame_;
        }
    }
    known = strokes;
}

void LatticeRun::seek_nearest(gpu::Commands& commands) {
    const bool has_frame = frame_.buffer && frame_.step == target_.earlier;
    if (matches_replay_ && head_.step > (has_frame ? target_.later : target_.earlier)) {
        frame_ = frame_.step > target_.earlier ? LatticeState() : frame_;
        head_ = frame_;
    }
    if (auto after = checkpoints_.upper_bound(target_.earlier);
        after != checkpoints_.begin() && (!head_.buffer || std::prev(after)->first > head_.step)) {
        head_ = std::prev(after)->second;
    }
    if (!head_.buffer) {
        set_head(commands, stepper_.start(commands));
    }
    record_head();
    start_step_ = head_.step;
}

void LatticeRun::begin_frame(gpu::Commands& commands, const lattice::Setup& setup, double time, bool live) {
    if (!matches_replay_ && (time < time_ || !live)) {
        forget_from(0);
    }
    live_ = live;
    update_rule(setup, live && time > time_ && head_.buffer);
    time_ = time;
    stepper_.load(commands, setup_.domain, {&setup_.reaction, 1}, setup_.disorder);
    update_strokes(commands, setup.strokes);
    const std::int64_t before = std::exchange(target_, setup_.clock.at(time)).earlier;
    rewound_to_ = target_.earlier < before ? target_.earlier : rewound_to_;
    seek_nearest(commands);
}

void LatticeRun::set_head(gpu::Commands& commands, LatticeState cells) {
    head_ = std::move(cells);
    for (const lattice::Stroke& stroke : setup_.strokes) {
        if (step_of(stroke) == head_.step) {
            paint(commands, stroke);
        }
    }
}

void LatticeRun::record_head() {
    const bool is_frame = (target_.earlier - head_.step) % setup_.clock.stride == 0;
    if (!frame_.buffer || (is_frame && head_.step <= target_.earlier)) {
        frame_ = head_;
    }
    if (!live_ && head_.step == rewound_to_) {
        checkpoints_ = {{head_.step, head_}};
    }
    if (!live_ || !matches_replay_ || head_.step % spacing_ != 0) {
        return;
    }
    checkpoints_[head_.step] = head_;
    if (checkpoints_.size() > std::min(max_checkpoints, checkpoint_bytes / head_.buffer->bytes())) {
        spacing_ *= 2;
        std::erase_if(checkpoints_, [&](const auto& checkpoint) { return checkpoint.first % spacing_ != 0; });
    }
}

void LatticeRun::advance(gpu::Commands& commands) {
    for (int left = stepper_.steps_per_slice(head_); left > 0 && head_.step < target_.later; --left) {
        set_head(commands, stepper_.step(commands, head_));
        record_head();
    }
}

double LatticeRun::share_done() const {
    return head_.step >= target_.later ? 1
                                       : static_cast<double>(head_.step - start_step_) /
                                             static_cast<double>(target_.later - start_step_);
}

LatticeFrames LatticeRun::frames() const {
    if (head_.step >= target_.later && target_.amount > 0) {
        return {frame_, head_, target_.amount};
    }
    return {frame_, frame_, 0};
}

} // namespace fernlight
