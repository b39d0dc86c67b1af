#include "show/master_output.hpp"

#include "core/color.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {

Mix MasterOutput::copy_of(gpu::Commands& commands, Mix mix) const {
    for (MixerInput& input : mix.inputs) {
        const gpu::Image copy(*device_, input.light.size(), input.light.format());
        commands.copy(std::exchange(input.light, copy), copy);
    }
    return mix;
}

bool MasterOutput::update(gpu::Commands& commands, const Mix& mix, const MasterControls& controls,
                          bool has_new_picture, double now) {
    const bool has_pictures =
        std::ranges::none_of(mix.inputs, [](const MixerInput& input) { return input.light.empty(); });
    if (!controls.freeze) {
        frozen_.reset();
    } else if (!frozen_ && has_pictures) {
        frozen_ = copy_of(commands, mix);
    }
    const Mix& shown = frozen_ ? *frozen_ : mix;
    // The master fader acts on the encoded level, so that equal steps look equal.
    const double gain = controls.level < 1 ? linear_from_srgb(glm::dvec3(controls.level)).x : 1;
    const std::vector levels{controls.blackout ? -1 : gain, shown.inputs.front().weight, frozen_ ? 1.0 : 0.0};
    const bool levels_changed = std::exchange(last_levels_, levels) != levels;
    if (controls.blackout) {
        limiter_.cut_to_black(commands, now);
        return levels_changed;
    }
    const bool is_outdated = levels_changed || limiting() || (has_new_picture && !frozen_);
    if (!is_outdated || (!frozen_ && !has_pictures)) {
        return false;
    }
    mixer_.mix(commands, shown, {}, mixed_, gain);
    limiter_.pass(commands, mixed_, now, controls.limits_flashes);
    return true;
}

void MasterOutput::warm_up(gpu::Commands& commands, const gpu::Image& light) {
    for (const Transition& transition : transitions()) {
        mixer_.mix(commands, {{{light}, {light}}, &transition}, {}, mixed_);
    }
    limiter_.warm_up(commands);
}

} // namespace fernlight
