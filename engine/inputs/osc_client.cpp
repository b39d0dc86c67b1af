#include "inputs/osc_client.hpp"

#include "core/error.hpp"
#include "platform/system.hpp"

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

namespace fernlight::inputs {

OscClient::OscClient(int port) : socket_(socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0)) {
    sockaddr_in server{};
    server.sin_family = AF_INET;
    server.sin_port = htons(static_cast<std::uint16_t>(port));
    server.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    if (connect(socket_, reinterpret_cast<const sockaddr*>(&server), sizeof(server)) != 0) {
        const std::string cause = last_system_error();
        close(socket_);
        fail("cannot reach port {}: {}", port, cause);
    }
}

OscClient::~OscClient() { close(socket_); }

void OscClient::send_bytes(std::string_view packet) const {
    ::send(socket_, packet.data(), packet.size(), 0);
}

std::optional<OscMessage> OscClient::receive(double seconds) const {
    std::string packet(max_osc_packet_bytes, '\0');
    const ssize_t size =
        readable_within(socket_, seconds) ? recv(socket_, packet.data(), packet.size(), MSG_DONTWAIT) : 0;
    packet.resize(static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
    const std::vector<OscMessage> messages = decode_osc(packet).messages;
    return messages.empty() ? std::nullopt : std::optional(messages.front());
}

} // namespace fernlight::inputs
