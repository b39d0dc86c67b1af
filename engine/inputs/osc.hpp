#pragma once

#include "core/value.hpp"

// The packets of Open Sound Control 1.0 and 1.1.
namespace fernlight::inputs {

struct OscMessage {
    std::string address;
    /// Each is a number, text, true or false, null for nil, or a list for an array. A colour is `#rrggbb`.
    Value::List arguments;

    bool operator==(const OscMessage&) const = default;
};

struct OscPacket {
    std::vector<OscMessage> messages;  ///< Bundles are flattened, and their times are ignored.
    std::vector<std::string> refusals; ///< One explanation for each message that was rejected.
};

/// A truncated bundle gives no messages at all.
OscPacket decode_osc(std::string_view packet);

/// Encodes reals as floats, and true and false as 1 and 0, because every program reads those types.
std::string encode_osc(const OscMessage& message);

} // namespace fernlight::inputs
