#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace fernlight {

/// An IPv4 or IPv6 address with a port.
class SocketAddress {
public:
    SocketAddress() = default;

    /// Absent unless `host` is a numeric address. It never looks up a name.
    static std::optional<SocketAddress> parse(const std::string& host, int port);

    bool operator==(const SocketAddress&) const = default;

private:
    friend class UdpSocket;
    explicit SocketAddress(std::string bytes) : bytes_(std::move(bytes)) {}

    std::string bytes_; ///< In the system's own layout.
};

struct Datagram {
    std::string bytes;
    SocketAddress sender;
};

/// A socket for one address: a server calls `bind`, and a client calls `connect`. One thread may send while
/// another receives. A datagram that cannot be sent is dropped.
class UdpSocket {
public:
    explicit UdpSocket(SocketAddress address);
    ~UdpSocket();
    UdpSocket(const UdpSocket&) = delete;
    UdpSocket& operator=(const UdpSocket&) = delete;

    /// Listens on the address. With port 0, the system picks a port. After an error it may be called again.
    std::error_code bind() const;
    /// Makes the address the destination of `send`.
    std::error_code connect() const;
    /// 0 until the socket is bound or connected.
    int local_port() const;

    /// The system may grant a smaller buffer.
    void request_receive_buffer(int bytes) const;

    /// Waits if the system's send buffer is full.
    void send(std::string_view bytes) const;
    /// Never waits.
    void send_to(const SocketAddress& receiver, std::string_view bytes) const;

    /// Waits up to `seconds` for a datagram. Empty datagrams are ignored.
    std::optional<Datagram> receive(double seconds) const;

private:
    struct Native;

    SocketAddress address_;
    std::unique_ptr<Native> native_;
};

} // namespace fernlight
