#pragma once

#include "core/parameter.hpp"

#include <span>

// Endless knobs send steps, in one of three codes.
namespace fernlight {

/// In the order of `keys::binding.encoder`. The last two have been turned one way only, which leaves two
/// codes open for each.
enum class Encoder : std::uint8_t { none, twos_complement, offset, sign_bit, up_from_1, up_from_65 };

void set_encoder(Settings& binding, Encoder encoder);

int steps_of(Encoder encoder, int value);

/// The code that `value` shows a knob to have, if that was open; else `encoder`.
Encoder settled_encoder(Encoder encoder, int value);

/// The code in which all these values are likely steps, if there is one. A fader's values may fit one too.
Encoder encoder_matching(std::span<const int> values);

} // namespace fernlight
