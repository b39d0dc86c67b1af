#include "inputs/osc.hpp"

#include "core/encoding.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

#include <lo/lo_lowlevel.h>

#include <bit>
#include <cmath>
#include <memory>
#include <type_traits>

// liblo encodes the messages. This file decodes them, because liblo supports neither colours nor arrays.
namespace fernlight::inputs {
namespace {

constexpr std::string_view bundle_mark{"#bundle\0", 8};
constexpr std::size_t bundle_header_bytes = 16;
/// The deepest nesting of bundles, and of arrays.
constexpr std::size_t max_osc_depth = 32;
constexpr std::size_t longest_address = 200;

using LoMessage = std::unique_ptr<std::remove_pointer_t<lo_message>, decltype(&lo_message_free)>;

// Each `take_` function removes its part from the front of `rest`.

std::string_view take_bytes(std::string_view& rest, std::size_t count) {
    if (count > rest.size()) {
        fail("it is cut short");
    }
    const std::string_view bytes = rest.substr(0, count);
    rest.remove_prefix(count);
    return bytes;
}

template <typename Bits>
Bits take_bits(std::string_view& rest) {
    Bits bits = 0;
    for (const char byte : take_bytes(rest, sizeof(Bits))) {
        bits = bits << 8U | static_cast<unsigned char>(byte);
    }
    return bits;
}

std::string_view take_text(std::string_view& rest) {
    const std::size_t length = std::min(rest.find('\0'), rest.size());
    return take_bytes(rest, length / 4 * 4 + 4).substr(0, length);
}

/// Converts through the shortest decimal form, so that 0.1 is not saved as 0.10000000149.
double widened(float number) {
    return std::isfinite(number) ? parse_real(fmt::format("{}", number)).value_or(0) : number;
}

Value take_argument(char type, std::string_view& rest) {
    switch (type) {
    case 'i': return static_cast<std::int32_t>(take_bits<std::uint32_t>(rest));
    case 'h': return static_cast<std::int64_t>(take_bits<std::uint64_t>(rest));
    case 'f': return widened(std::bit_cast<float>(take_bits<std::uint32_t>(rest)));
    case 'd': return std::bit_cast<double>(take_bits<std::uint64_t>(rest));
    case 's':
    case 'S': return as_utf8(take_text(rest));
    case 'c': return as_utf8(take_bytes(rest, 4).substr(3));
    case 'r': return fmt::format("#{:06x}", take_bits<std::uint32_t>(rest) >> 8U);
    case 'T':
    case 'I': return true;
    case 'F': return false;
    case 'N': return {};
    case 'b': fail("no control takes a blob (type b)");
    case 'm': fail("no control takes a MIDI message (type m)");
    case 't': fail("no control takes a time tag (type t)");
    default: fail("OSC has no type '{}'", excerpt(as_utf8({&type, 1})));
    }
}

Value::List take_arguments(std::string_view& rest) {
    if (rest.empty()) { // Old programs omit the type tags if there are no arguments.
        return {};
    }
    if (!rest.starts_with(',')) {
        fail("its arguments have no type tags");
    }
    std::vector<Value::List> open(1); // The argument list, then each array that is still open.
    for (const char type : take_text(rest).substr(1)) {
        if (type == '[') {
            if (open.size() > max_osc_depth) {
                fail("its arrays are nested more than {} deep", max_osc_depth);
            }
            open.emplace_back();
        } else if (type == ']') {
            if (open.size() == 1) {
                fail("it ends an array that has no start");
            }
            Value array = std::move(open.back());
            open.pop_back();
            open.back().push_back(std::move(array));
        } else {
            open.back().push_back(take_argument(type, rest));
        }
    }
    if (open.size() > 1) {
        fail("it has an array with no end");
    }
    if (!rest.empty()) {
        fail("it has more bytes than its type tags describe");
    }
    return std::move(open.front());
}

void decode_message(std::string_view bytes, OscPacket& packet) {
    const std::string_view address = bytes.substr(0, bytes.find('\0'));
    try {
        if (!address.starts_with('/') || address.size() > longest_address) {
            fail("an address starts with '/', and has at most {} bytes", longest_address);
        }
        take_text(bytes);
        Value::List arguments = take_arguments(bytes);
        packet.messages.push_back({as_utf8(address), std::move(arguments)});
    } catch (const Error& error) {
        packet.refusals.push_back(
            fmt::format("{}: {}", excerpt(as_utf8(address.substr(0, longest_address))), error.cause()));
    }
}

/// Throws if a bundle is malformed.
void decode_element(std::string_view bytes, std::size_t depth, OscPacket& packet) {
    if (!bytes.starts_with(bundle_mark)) {
        decode_message(bytes, packet);
        return;
    }
    if (depth == max_osc_depth) {
        fail("it is nested more than {} deep", max_osc_depth);
    }
    take_bytes(bytes, bundle_header_bytes);
    while (!bytes.empty()) {
        if (const auto size = take_bits<std::uint32_t>(bytes); size > 0) {
            decode_element(take_bytes(bytes, size), depth + 1, packet);
        }
    }
}

} // namespace

OscPacket decode_osc(std::string_view packet) {
    try {
        OscPacket decoded;
        decode_element(packet, 0, decoded);
        return decoded;
    } catch (const Error& error) {
        return {{}, {"a bundle: " + error.cause()}};
    }
}

std::string encode_osc(const OscMessage& message) {
    const LoMessage encoded(lo_message_new(), lo_message_free);
    for (const Value& argument : message.arguments) {
        if (const auto* flag = argument.get_if<bool>()) {
            lo_message_add_int32(encoded.get(), *flag ? 1 : 0);
        } else if (const auto* real = argument.get_if<double>()) {
            lo_message_add_float(encoded.get(), static_cast<float>(*real));
        } else if (const auto* whole = argument.get_if<std::int64_t>()) {
            *whole == static_cast<std::int32_t>(*whole)
                ? lo_message_add_int32(encoded.get(), static_cast<std::int32_t>(*whole))
                : lo_message_add_int64(encoded.get(), *whole);
        } else {
            lo_message_add_string(encoded.get(), plain_text_of(argument).c_str());
        }
    }
    std::string packet(lo_message_length(encoded.get(), message.address.c_str()), '\0');
    lo_message_serialise(encoded.get(), message.address.c_str(), packet.data(), nullptr);
    return packet;
}

} // namespace fernlight::inputs
