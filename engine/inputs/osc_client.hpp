#pragma once

#include "inputs/osc.hpp"

namespace fernlight::inputs {

/// Talks to an OSC server on this machine's loopback address, for the benchmark and the tests.
class OscClient {
public:
    explicit OscClient(int port);
    ~OscClient();
    OscClient(const OscClient&) = delete;
    OscClient& operator=(const OscClient&) = delete;

    void send(const OscMessage& message) const { send_bytes(encode_osc(message)); }
    void send_bytes(std::string_view packet) const;

    /// An answer, if one comes within that time.
    std::optional<OscMessage> receive(double seconds) const;

private:
    int socket_;
};

} // namespace fernlight::inputs
