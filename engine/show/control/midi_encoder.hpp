#pragma once

#include "core/parameter.hpp"

#include <span>

// Endless knobs (rotary encoders) send relative steps, in one of three encodings.
namespace fernlight {

/// In the order of `keys::binding.encoder`. The last two are for a knob that has only been turned one way, so
/// that two encodings are still possible.
enum class Encoder : std::uint8_t { none, twos_complement, offset, sign_bit, up_from_1, up_from_65 };

void set_encoder(Settings& binding, Encoder encoder);

int steps_of(Encoder encoder, int value);

/// If `encoder` is undecided and `value` decides it, returns the final encoding. Otherwise returns `encoder`.
Encoder settled_encoder(Encoder encoder, int value);

/// Returns the encoding in which all `values` are plausible steps, or `none`. A fader's values may also
/// match.
Encoder encoder_matching(std::span<const int> values);

} // namespace fernlight
