#pragma once

#include "inputs/osc.hpp"
#include "platform/udp_socket.hpp"

namespace fernlight::inputs {

/// Talks to an OSC server on this machine's loopback address, for the benchmark and the tests.
class OscClient {
public:
    explicit OscClient(int port);

    void send(const OscMessage& message) const { send_bytes(encode_osc(message)); }
    void send_bytes(std::string_view packet) const { socket_.send(packet); }

    /// Waits up to `seconds` for a reply.
    std::optional<OscMessage> receive(double seconds) const;

private:
    UdpSocket socket_;
};

} // namespace fernlight::inputs
