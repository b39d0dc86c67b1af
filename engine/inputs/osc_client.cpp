#include "inputs/osc_client.hpp"

#include "core/error.hpp"

namespace fernlight::inputs {
namespace {

SocketAddress loopback_address(int port) {
    const std::optional<SocketAddress> address = SocketAddress::parse("127.0.0.1", port);
    if (!address) {
        fail("{} is not a port number", port);
    }
    return *address;
}

} // namespace

OscClient::OscClient(int port) : socket_(loopback_address(port)) {
    if (const std::error_code problem = socket_.connect()) {
        fail("cannot reach port {}: {}", port, problem.message());
    }
}

std::optional<OscMessage> OscClient::receive(double seconds) const {
    const std::optional<Datagram> datagram = socket_.receive(seconds);
    if (!datagram) {
        return std::nullopt;
    }
    const std::vector<OscMessage> messages = decode_osc(datagram->bytes).messages;
    return messages.empty() ? std::nullopt : std::optional(messages.front());
}

} // namespace fernlight::inputs
