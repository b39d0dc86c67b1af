#include "inputs/relay.hpp"

#include "core/error.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "platform/clock.hpp"
#include "platform/interrupt.hpp"
#include "platform/standard_streams.hpp"

#include <jack/jack.h>

#include <cstdlib>
#include <cstring>
#include <tuple>

namespace fernlight::inputs {
namespace {

struct PacketHeader {
    double time = 0;
    std::uint32_t tag = 0;
    std::uint32_t kind_and_size = 0;
};

constexpr unsigned size_bits = 24;

/// A relay sends packets at least once a second, so a relay that is silent for this many seconds has hung.
constexpr double max_silence_seconds = 5;

/// Passes each complete packet at the front of `bytes` to `receive`, and removes it.
void unpack(std::string& bytes, const std::function<void(const Packet&)>& receive) {
    std::string_view rest = bytes;
    for (PacketHeader header; rest.size() >= sizeof(header);) {
        std::memcpy(&header, rest.data(), sizeof(header));
        const std::size_t size = header.kind_and_size % (1U << size_bits);
        if (rest.size() < sizeof(header) + size) {
            break;
        }
        receive({static_cast<Packet::Kind>(header.kind_and_size >> size_bits), header.time, header.tag,
                 rest.substr(sizeof(header), size)});
        rest.remove_prefix(sizeof(header) + size);
    }
    bytes.erase(0, bytes.size() - rest.size());
}

/// Reads packets until the relay ends or hangs, or a stop is requested. Returns the cause.
std::string read_relay(const Process& relay, const std::stop_token& stop,
                       const std::function<void(const Packet&)>& receive) {
    std::string bytes;
    Stopwatch silence;
    while (!stop.stop_requested() && relay.read(bytes, 0.1)) {
        unpack(bytes, [&](const Packet& packet) {
            silence.lap();
            receive(packet);
        });
        if (silence.seconds() > max_silence_seconds) {
            return "the driver does not answer";
        }
    }
    const std::string errors = relay.errors();
    const std::string_view last_line = split(trim(errors), '\n').back();
    return last_line.empty() ? "the driver stopped" : std::string(last_line);
}

} // namespace

void send_packet(Packet::Kind kind, std::string_view bytes, std::uint32_t tag) {
    static std::mutex output_mutex;
    const PacketHeader header{steady_seconds(), tag,
                              static_cast<std::uint32_t>(kind) << size_bits |
                                  static_cast<std::uint32_t>(bytes.size())};
    const std::scoped_lock lock(output_mutex);
    const std::error_code problem =
        write_stdout(std::string(reinterpret_cast<const char*>(&header), sizeof(header)).append(bytes));
    if (problem) {
        std::_Exit(0);
    }
}

void relay_wait(double seconds) {
    // The parent never writes to the standard input, so it only becomes readable when the parent closes it.
    if (wait_for_stdin(seconds) || interrupt_requested()) {
        std::_Exit(0);
    }
}

void end_relay(std::string_view cause) {
    std::ignore = write_stderr(fmt::format("\n{}\n", cause));
    std::_Exit(1);
}

void supervise_relay(const Path& program, const std::string& what, const std::string& source,
                     SharedStatus& status, const std::stop_token& stop,
                     const std::function<void(const Packet&)>& receive) {
    const auto dispatch = [&](const Packet& packet) {
        if (packet.kind > Packet::Kind::waiting) {
            receive(packet);
        } else {
            status.set(packet.kind == Packet::Kind::working ? Status::State::working : Status::State::waiting,
                       std::string(packet.bytes));
        }
    };
    do {
        std::string cause;
        try {
            cause = read_relay(Process({program.string(), "relay", what, "--", source}, {}, Stdout::piped),
                               stop, dispatch);
        } catch (const Error& error) {
            cause = error.what();
        }
        if (!stop.stop_requested()) {
            status.set(Status::State::failed, cause + "; trying again");
        }
    } while (sleep_unless_stopped(stop, 1));
}

void silence_jack() {
    jack_set_error_function([](const char*) {});
    jack_set_info_function([](const char*) {});
}

} // namespace fernlight::inputs
