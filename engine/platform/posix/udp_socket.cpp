#include "platform/udp_socket.hpp"

#include "platform/posix/descriptor.hpp"
#include "platform/system_error.hpp"

#include <netdb.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include <array>

namespace fernlight {
namespace {

/// No UDP datagram is larger.
constexpr std::size_t max_datagram_bytes = 65536;

const sockaddr* as_address(const std::string& bytes) {
    return reinterpret_cast<const sockaddr*>(bytes.data());
}

socklen_t address_size(const std::string& bytes) { return static_cast<socklen_t>(bytes.size()); }

} // namespace

std::optional<SocketAddress> SocketAddress::parse(const std::string& host, int port) {
    addrinfo hints{};
    hints.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV;
    hints.ai_socktype = SOCK_DGRAM;
    addrinfo* found = nullptr;
    if (getaddrinfo(host.c_str(), std::to_string(port).c_str(), &hints, &found) != 0) {
        return std::nullopt;
    }
    SocketAddress address(std::string(reinterpret_cast<const char*>(found->ai_addr), found->ai_addrlen));
    freeaddrinfo(found);
    return address;
}

struct UdpSocket::Native {
    posix::Descriptor socket;
    std::error_code creation_error;
};

UdpSocket::UdpSocket(SocketAddress address)
    : address_(std::move(address)), native_(std::make_unique<Native>()) {
    native_->socket.reset(socket(as_address(address_.bytes_)->sa_family, SOCK_DGRAM | SOCK_CLOEXEC, 0));
    if (!native_->socket.is_open()) {
        native_->creation_error = last_system_error();
    }
}

UdpSocket::~UdpSocket() = default;

std::error_code UdpSocket::bind() const {
    const bool failed =
        native_->socket.is_open() &&
        ::bind(native_->socket.get(), as_address(address_.bytes_), address_size(address_.bytes_)) != 0;
    return failed ? last_system_error() : native_->creation_error;
}

std::error_code UdpSocket::connect() const {
    const bool failed =
        native_->socket.is_open() &&
        ::connect(native_->socket.get(), as_address(address_.bytes_), address_size(address_.bytes_)) != 0;
    return failed ? last_system_error() : native_->creation_error;
}

int UdpSocket::local_port() const {
    sockaddr_in6 own{}; // IPv4 and IPv6 keep the port at the same offset.
    socklen_t size = sizeof(own);
    getsockname(native_->socket.get(), reinterpret_cast<sockaddr*>(&own), &size);
    return ntohs(own.sin6_port);
}

void UdpSocket::request_receive_buffer(int bytes) const {
    setsockopt(native_->socket.get(), SOL_SOCKET, SO_RCVBUF, &bytes, sizeof(bytes));
}

void UdpSocket::send(std::string_view bytes) const {
    ::send(native_->socket.get(), bytes.data(), bytes.size(), 0);
}

void UdpSocket::send_to(const SocketAddress& receiver, std::string_view bytes) const {
    sendto(native_->socket.get(), bytes.data(), bytes.size(), MSG_DONTWAIT, as_address(receiver.bytes_),
           address_size(receiver.bytes_));
}

std::optional<Datagram> UdpSocket::receive(double seconds) const {
    if (!posix::readable_within(native_->socket.get(), seconds)) {
        return std::nullopt;
    }
    static thread_local std::array<char, max_datagram_bytes> buffer;
    sockaddr_storage sender{};
    socklen_t sender_size = sizeof(sender);
    const ssize_t size = recvfrom(native_->socket.get(), buffer.data(), buffer.size(), MSG_DONTWAIT,
                                  reinterpret_cast<sockaddr*>(&sender), &sender_size);
    if (size <= 0) {
        return std::nullopt;
    }
    return Datagram{std::string(buffer.data(), static_cast<std::size_t>(size)),
                    SocketAddress(std::string(reinterpret_cast<const char*>(&sender), sender_size))};
}

} // namespace fernlight
