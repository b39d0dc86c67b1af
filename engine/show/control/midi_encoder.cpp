#include "show/control/midi_encoder.hpp"

#include "scene/show/keys.hpp"

#include <algorithm>
#include <cstdlib>

namespace fernlight {
namespace {

/// The encodings can be told apart up to this many steps in one message.
constexpr int fastest_turn = 31;
/// Every turn includes a message with at most this many steps.
constexpr int slowest_turn = 15;

} // namespace

void set_encoder(Settings& binding, Encoder encoder) {
    binding.set(keys::binding.encoder, keys::binding.encoder.choices[static_cast<std::size_t>(encoder)]);
}

int steps_of(Encoder encoder, int value) {
    if (encoder == Encoder::offset || encoder == Encoder::up_from_65) {
        return value == 0 ? 0 : value - 64; // Some knobs send 0 between their steps.
    }
    const int down = encoder == Encoder::sign_bit ? 64 - value : value - 128;
    return value < 64 ? value : down;
}

Encoder settled_encoder(Encoder encoder, int value) {
    if (encoder == Encoder::up_from_1 && value >= 64) {
        return value <= 64 + fastest_turn ? Encoder::sign_bit : Encoder::twos_complement;
    }
    if (encoder == Encoder::up_from_65 && value > 0 && value < 64) {
        return value <= fastest_turn ? Encoder::sign_bit : Encoder::offset;
    }
    return encoder;
}

Encoder encoder_matching(std::span<const int> values) {
    for (const Encoder code : {Encoder::twos_complement, Encoder::offset, Encoder::sign_bit}) {
        const auto speed = [&](int value) { return std::abs(steps_of(code, value)); };
        const auto [slowest, fastest] = std::ranges::minmax(values, {}, speed);
        if (speed(slowest) == 0 || speed(slowest) > slowest_turn || speed(fastest) > fastest_turn) {
            continue;
        }
        if (std::ranges::any_of(values, [&](int value) { return steps_of(code, value) < 0; })) {
            return code;
        }
        return code == Encoder::offset ? Encoder::up_from_65 : Encoder::up_from_1;
    }
    return Encoder::none;
}

} // namespace fernlight
