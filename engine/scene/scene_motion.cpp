#include "scene/scene_motion.hpp"

#include "core/text.hpp"
#include "scene/address.hpp"
#include "scene/compositing.hpp"
#include "scene/effects/effect.hpp"
#include "scene/keys.hpp"
#include "scene/modulation/keys.hpp"
#include "scene/modulation/modulator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

/// A layer or a modulator that moves.
struct MovingPart {
    Motion motion;
    std::size_t index = 0;
    const Settings* modulator = nullptr; ///< Null for a layer.
    bool modulates_speed = false;

    bool ends() const { return !motion.repeats && !motion.is_endless; }
};
using MovingParts = std::vector<MovingPart>;

Address address_moved_by(const Scene& scene, const Settings& modulator) {
    return Address::find(scene, modulator.text(keys::modulator.target));
}

/// A position is the time multiplied by the speed, so it never repeats while the speed is modulated.
bool modulates_speed(const PreparedScene& prepared, const Settings& modulator) {
    const Address target = address_moved_by(prepared.scene, modulator);
    const Parameter* row = target.key.parameter;
    return target.owner == Address::Owner::layer
               ? prepared.models[target.index]->sets_speed(*row)
               : row == &keys::modulator.seconds || row == &keys::modulator.beats;
}

bool modulates_visibility(const Scene& scene, const Settings& modulator) {
    const Parameter* row = address_moved_by(scene, modulator).key.parameter;
    return row == &keys::layer.mute || row == &keys::layer.solo || row == &keys::layer.mask;
}

/// Includes the motion that a modulator starts in a layer that is otherwise still.
Motion motion_of_layer(const PreparedScene& prepared, std::size_t index) {
    const Layer& layer = prepared.scene.layers[index];
    const Model& model = *prepared.models[index];
    Motion motion = model.motion(layer.settings);
    for (std::size_t i = 0; i < prepared.scene.modulators.size() && motion.duration == 0; ++i) {
        const Address target = address_moved_by(prepared.scene, prepared.scene.modulators[i]);
        if (target.owner == Address::Owner::layer && target.index == index &&
            model.starts_motion(*target.key.parameter)) {
            Settings raised = layer.settings;
            target.key.write_number(raised, 2);
            motion = model.motion(raised);
        }
    }
    return motion;
}

/// Layers that are not drawn count only if nothing else moves.
MovingParts moving_parts(const PreparedScene& prepared) {
    const Scene& scene = prepared.scene;
    MovingParts parts;
    for (std::size_t i = 0; i < prepared.models.size(); ++i) {
        parts.push_back({motion_of_layer(prepared, i), i});
    }
    for (std::size_t i = 0; const Settings& modulator : scene.modulators) {
        parts.push_back({motion_of_modulator(modulator, scene.settings.real(keys::scene.tempo)), i++,
                         &modulator, modulates_speed(prepared, modulator)});
    }
    std::erase_if(parts, [](const MovingPart& part) { return part.motion.duration == 0; });
    const bool visibility_changes = std::ranges::any_of(
        scene.modulators, [&](const Settings& one) { return modulates_visibility(scene, one); });
    const auto is_hidden = [&, compositings = compositing_of(scene)](const MovingPart& part) {
        return part.modulator == nullptr && !compositings[part.index].drawn && !visibility_changes;
    };
    if (!std::ranges::all_of(parts, is_hidden)) {
        std::erase_if(parts, is_hidden);
    }
    return parts;
}

/// The motion of the longest layer. If no layer moves, but there are modulators or trails, it lasts a few
/// bars.
Motion leading_motion(const Scene& scene, const MovingParts& parts) {
    Motion longest;
    for (const MovingPart& part : parts) {
        if (part.modulator == nullptr && part.motion.duration > longest.duration) {
            longest = part.motion;
        }
    }
    if (longest.duration == 0 && (!scene.modulators.empty() || longest_history(scene) > 0)) {
        return {.duration = modulation_seconds(scene), .repeats = false, .is_endless = true};
    }
    return longest;
}

/// The time by which every keyframe has been reached once, and every part that plays once has ended.
double time_to_last_event(const MovingParts& parts) {
    double last = 0;
    for (const MovingPart& part : parts) {
        const bool has_keyframes =
            part.modulator != nullptr && part.modulator->choice<Wave>(keys::modulator.source) == Wave::keys;
        last = part.ends() || has_keyframes ? std::max(last, part.motion.duration) : last;
    }
    return last;
}

/// The shortest time in which every part repeats. It is a multiple of `lead` or of the longest period. Absent
/// if there is none within the limit.
std::optional<double> common_period(const MovingParts& parts, double lead) {
    constexpr int max_multiples = 240;
    if (parts.empty() || std::ranges::any_of(parts, [](const MovingPart& part) {
            return !part.motion.repeats || part.modulates_speed;
        })) {
        return std::nullopt;
    }
    const double limit = std::max({max_common_period, lead, time_to_last_event(parts)}) * (1 + 1e-9);
    double step = lead;
    for (const MovingPart& part : parts) {
        step = std::max(step, part.motion.duration);
    }
    for (int multiple = 1; multiple <= max_multiples && multiple * step <= limit; ++multiple) {
        if (std::ranges::all_of(parts, [&](const MovingPart& part) {
                return std::abs(std::remainder(multiple * step / part.motion.duration, 1)) < 1e-4;
            })) {
            return multiple * step;
        }
    }
    return std::nullopt;
}

/// Repeats `motion` to fill `seconds`.
Motion repeated_for(const Motion& motion, double seconds) {
    constexpr std::size_t max_marked_times = 1024;
    Motion whole{seconds, true, motion.landmarks};
    const auto runs = static_cast<std::size_t>(std::llround(seconds / motion.duration));
    for (std::size_t run = 1; run < runs && runs * motion.landmarks.size() <= max_marked_times; ++run) {
        for (std::size_t i = 1; i < motion.landmarks.size(); ++i) {
            whole.landmarks.push_back(static_cast<double>(run) * motion.duration + motion.landmarks[i]);
        }
    }
    return whole;
}

std::string name_of(const MovingPart& part) {
    return fmt::format("{} {}", part.modulator != nullptr ? "modulator" : "layer", part.index + 1);
}

} // namespace

Motion PreparedScene::motion() const {
    const MovingParts parts = moving_parts(*this);
    Motion leading = leading_motion(scene, parts);
    if (const std::optional<double> period = common_period(parts, leading.duration)) {
        return repeated_for(leading, *period);
    }
    for (const MovingPart& part : parts) {
        leading.end = part.ends() ? std::max(leading.end, part.motion.duration) : leading.end;
    }
    if (const double last = time_to_last_event(parts); last > leading.duration) {
        leading.duration = last;
        leading.is_endless = !std::ranges::all_of(parts, &MovingPart::ends);
        leading.repeats = false;
        leading.landmarks.push_back(last);
    }
    return leading;
}

std::string why_no_loop(const PreparedScene& prepared) {
    const MovingParts parts = moving_parts(prepared);
    const auto cycles = [](const MovingPart& part) {
        return part.motion.repeats || (part.modulator != nullptr && part.motion.is_endless);
    };
    if (std::ranges::none_of(parts, cycles) ||
        common_period(parts, leading_motion(prepared.scene, parts).duration)) {
        return "";
    }
    std::vector<std::string> obstacles;
    std::vector<std::string> periods;
    for (const MovingPart& part : parts) {
        if (part.ends()) {
            obstacles.push_back(name_of(part) + " plays once");
        } else if (part.motion.is_endless) {
            obstacles.push_back(name_of(part) + " never repeats");
        } else if (part.modulates_speed) {
            obstacles.push_back(name_of(part) + " moves a speed");
        }
        periods.push_back(fmt::format("{} ({:.4g} s)", name_of(part), part.motion.duration));
    }
    if (!obstacles.empty()) {
        return join({obstacles.begin(), obstacles.end()}, ", ");
    }
    return fmt::format("the periods of {} do not meet within {:g} s",
                       join({periods.begin(), periods.end()}, ", "), max_common_period);
}

double longest_history(const Scene& scene) {
    double seconds = 0;
    for (const SceneEffect* effect : scene_effects()) {
        if (const Parameter* key = effect->history_seconds()) {
            const bool is_modulated = std::ranges::any_of(scene.modulators, [&](const Settings& modulator) {
                return modulator.text(keys::modulator.target) == key->key;
            });
            seconds += is_modulated ? key->range.max : scene.settings.real(*key);
        }
    }
    return seconds;
}

} // namespace fernlight
