#pragma once

#include "core/value.hpp"

// The packets of Open Sound Control 1.0.
namespace fernlight::inputs {

inline constexpr std::size_t max_osc_packet_bytes = 16384;

struct OscMessage {
    std::string address;
    Value::List arguments; ///< Numbers, text, and true or false.

    bool operator==(const OscMessage&) const = default;
};

/// The messages of a packet, out of their bundles, whose times are ignored. Malformed ones are left out, and
/// so are those with other types of argument.
std::vector<OscMessage> decode_osc(std::string_view packet);

/// Reals go as floats, and true and false as 1 and 0, which every program reads.
std::string encode_osc(const OscMessage& message);

} // namespace fernlight::inputs
