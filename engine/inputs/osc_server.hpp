#pragma once

#include "core/status.hpp"
#include "inputs/osc.hpp"
#include "platform/udp_socket.hpp"

#include <atomic>
#include <deque>
#include <thread>

namespace fernlight::inputs {

/// Receives OSC over UDP in the background. It does not use liblo's server, which listens on every interface.
class OscServer {
public:
    /// One packet. Its messages stay together, so that a bundle is applied as a whole.
    struct Request {
        OscPacket packet;
        SocketAddress sender;
    };

    /// Throws a `UsageError` unless `host` is an IPv4 or IPv6 address, or `localhost`. With port 0, the
    /// system picks a port. If the port is in use, the server keeps trying.
    OscServer(const std::string& host, int port);

    /// Removes and returns the oldest waiting packet. When too many are waiting, newer values for an address
    /// replace older ones, and then the oldest packets are dropped.
    std::optional<Request> take();

    /// How many packets were dropped since the last call.
    std::size_t take_dropped_count() { return dropped_.exchange(0); }

    /// Sends `reply` to the request's sender. Never waits.
    void answer(const Request& request, const OscMessage& reply) const;

    /// 0 until the server is listening.
    int port() const { return port_; }
    Status status() const { return status_.get(); }

private:
    bool try_to_bind(const std::string& host);
    void enqueue(Request request);

    SharedStatus status_{"OSC"};
    UdpSocket socket_;
    std::atomic<int> port_ = 0;
    std::atomic<std::size_t> dropped_ = 0;
    Guarded<std::deque<Request>> waiting_;
    std::jthread thread_;
};

} // namespace fernlight::inputs
