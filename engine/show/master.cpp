#include "show/master.hpp"

#include "core/color.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {

gpu::Image Master::blend(gpu::Commands& commands, std::vector<Crossfader::Input> inputs, double gain) {
    if (inputs.size() == 1 && gain == 1) {
        return inputs.front().picture;
    }
    inputs.resize(2, {inputs.front().picture, 0});
    crossfader_.mix(commands, {inputs[0].picture, gain * inputs[0].weight},
                    {inputs[1].picture, gain * inputs[1].weight}, {}, mixed_);
    return mixed_;
}

bool Master::mix(gpu::Commands& commands, const FramePlan& plan, std::vector<Crossfader::Input> inputs,
                 bool has_new_picture, double now) {
    const bool has_pictures =
        std::ranges::none_of(inputs, [](const auto& input) { return input.picture.empty(); });
    if (!plan.freeze) {
        frozen_ = {};
    } else if (frozen_.empty() && has_pictures) {
        const gpu::Image picture = blend(commands, inputs, 1);
        frozen_ = gpu::Image(*device_, picture.size(), picture.format());
        commands.copy(picture, frozen_);
    }
    if (!frozen_.empty()) {
        inputs = {{frozen_, 1}};
    }
    // The master fader is even in what the eye sees, which is the encoded level.
    const double gain = plan.master < 1 ? linear_from_srgb(glm::dvec3(plan.master)).x : 1;
    const std::vector levels{plan.blackout ? -1 : gain, inputs.front().weight, frozen_.empty() ? 0.0 : 1.0};
    const bool moved = std::exchange(last_levels_, levels) != levels;
    if (plan.blackout) {
        limiter_.cut_to_black(commands, now);
        return moved;
    }
    if (!(frozen_.empty() ? has_pictures && (has_new_picture || moved || limiting()) : moved || limiting())) {
        return false;
    }
    limiter_.pass(commands, blend(commands, inputs, gain), now, plan.limits_flashes);
    return true;
}

void Master::warm_up(gpu::Commands& commands) {
    const gpu::Image picture(*device_, gpu::off_powers_of_two({shader::row_threads, 4}), gpu::Format::rgba8);
    commands.clear(picture);
    blend(commands, {{picture, 1}}, 0);
    limiter_.warm_up(commands);
}

} // namespace fernlight
