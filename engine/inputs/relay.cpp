#include "inputs/relay.hpp"

#include "core/error.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "platform/interrupt.hpp"
#include "platform/system.hpp"

#include <jack/jack.h>
#include <unistd.h>

#include <cstring>

namespace fernlight::inputs {
namespace {

struct PacketHeader {
    double time = 0;
    std::uint32_t tag = 0;
    std::uint32_t kind_and_size = 0;
};

constexpr unsigned size_bits = 24;

/// A relay repeats its status several times a second, so one that is this quiet has hung.
constexpr double longest_silence = 5;

/// Hands over the whole packets at the front of `bytes`, and removes them.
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

/// Returns why it ended.
std::string follow_relay(const Process& relay, const std::stop_token& stop,
                         const std::function<void(const Packet&)>& receive) {
    std::string bytes;
    Stopwatch silence;
    while (!stop.stop_requested() && relay.read(bytes, 0.1)) {
        unpack(bytes, [&](const Packet& packet) {
            silence.lap();
            receive(packet);
        });
        if (silence.seconds() > longest_silence) {
            return "the driver does not answer";
        }
    }
    const std::string errors = relay.errors();
    const std::string_view last_line = split(trim(errors), '\n').back();
    return last_line.empty() ? "the driver stopped" : std::string(last_line);
}

} // namespace

void send_packet(Packet::Kind kind, std::string_view bytes, std::uint32_t tag) {
    static std::mutex one_at_a_time;
    const PacketHeader header{steady_seconds(), tag,
                              static_cast<std::uint32_t>(kind) << size_bits |
                                  static_cast<std::uint32_t>(bytes.size())};
    const std::scoped_lock lock(one_at_a_time);
    if (!write_all(STDOUT_FILENO,
                   std::string(reinterpret_cast<const char*>(&header), sizeof(header)).append(bytes))) {
        _exit(0);
    }
}

void relay_wait(double seconds) {
    if (readable_within(STDIN_FILENO, seconds) || interrupt_requested()) { // Nothing comes there but the end.
        _exit(0);
    }
}

void end_relay(std::string_view cause) {
    write_all(STDERR_FILENO, fmt::format("\n{}\n", cause));
    _exit(1);
}

void attend_relay(const Path& program, const std::string& what, const std::string& source, StatusLight& light,
                  const std::stop_token& stop, const std::function<void(const Packet&)>& receive) {
    const auto sort_out = [&](const Packet& packet) {
        if (packet.kind > Packet::Kind::waiting) {
            receive(packet);
        } else {
            light.set(packet.kind == Packet::Kind::working ? Status::State::working : Status::State::waiting,
                      std::string(packet.bytes));
        }
    };
    do {
        std::string cause;
        try {
            cause = follow_relay(Process({program.string(), "relay", what, "--", source}, {}, Stdout::piped),
                                 stop, sort_out);
        } catch (const Error& error) {
            cause = error.what();
        }
        if (!stop.stop_requested()) {
            light.set(Status::State::failed, cause + "; trying again");
        }
    } while (sleep_unless_stopped(stop, 1));
}

void silence_jack() {
    jack_set_error_function([](const char*) {});
    jack_set_info_function([](const char*) {});
}

} // namespace fernlight::inputs
