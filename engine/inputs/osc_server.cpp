#include "inputs/osc_server.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/system.hpp"

#include <netdb.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace fernlight::inputs {
namespace {

/// Up to here every packet is kept, so that a button's press is not lost to its release.
constexpr std::size_t calm_packets = 128;
constexpr std::size_t calm_messages = 2048;
constexpr std::size_t most_packets = 512;
/// More than fit in one packet.
constexpr std::size_t most_messages = 16384;
/// Room for a burst of long bundles. The system may grant less.
constexpr int receive_buffer_bytes = 1 << 20;

bool asks_the_same(const OscMessage& one, const OscMessage& other) {
    return one.address == other.address && one.arguments.empty() == other.arguments.empty();
}

std::size_t backlog_of(const std::deque<OscServer::Request>& waiting) {
    return std::transform_reduce(
        waiting.begin(), waiting.end(), std::size_t{0}, std::plus(),
        [](const auto& one) { return one.packet.messages.size() + one.packet.refusals.size(); });
}

const sockaddr* as_address(const std::string& bytes) {
    return reinterpret_cast<const sockaddr*>(bytes.data());
}

std::string socket_address(const std::string& host, int port) {
    addrinfo hints{};
    hints.ai_flags = AI_NUMERICHOST | AI_NUMERICSERV;
    hints.ai_socktype = SOCK_DGRAM;
    addrinfo* found = nullptr;
    if (getaddrinfo(host == "localhost" ? "127.0.0.1" : host.c_str(), std::to_string(port).c_str(), &hints,
                    &found) != 0) {
        throw UsageError(
            fmt::format("OSC listens on an address of this machine, such as 127.0.0.1, or on 0.0.0.0 "
                        "for all; '{}' is no address",
                        excerpt(host)));
    }
    std::string address(reinterpret_cast<const char*>(found->ai_addr), found->ai_addrlen);
    freeaddrinfo(found);
    return address;
}

} // namespace

OscServer::OscServer(const std::string& host, int port) {
    const std::string address = socket_address(host, port);
    socket_ = socket(as_address(address)->sa_family, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    setsockopt(socket_, SOL_SOCKET, SO_RCVBUF, &receive_buffer_bytes, sizeof(receive_buffer_bytes));
    const bool bound = try_to_bind(host, address);
    thread_ = std::jthread([=, this](const std::stop_token& stop) {
        lower_thread_priority(); // A flood must not take the picture's processor.
        for (bool listening = bound; !listening && sleep_unless_stopped(stop, 1);) {
            listening = try_to_bind(host, address);
        }
        while (!stop.stop_requested()) {
            if (readable_within(socket_, 0.1)) {
                receive();
            }
        }
    });
}

OscServer::~OscServer() {
    thread_ = {};
    close(socket_);
}

bool OscServer::try_to_bind(const std::string& host, const std::string& address) {
    if (bind(socket_, as_address(address), static_cast<socklen_t>(address.size())) != 0) {
        light_.set(Status::State::failed,
                   fmt::format("cannot listen on {}: {}; trying again", host, last_system_error()));
        return false;
    }
    sockaddr_in6 own{}; // Both families keep the port in the same place.
    socklen_t size = sizeof(own);
    getsockname(socket_, reinterpret_cast<sockaddr*>(&own), &size);
    port_ = ntohs(own.sin6_port);
    light_.set(Status::State::working, fmt::format("listening on {}, port {}", host, port_.load()));
    return true;
}

void OscServer::receive() {
    static thread_local std::array<char, max_osc_packet_bytes> packet;
    sockaddr_storage sender{};
    socklen_t sender_size = sizeof(sender);
    const ssize_t size = recvfrom(socket_, packet.data(), packet.size(), 0,
                                  reinterpret_cast<sockaddr*>(&sender), &sender_size);
    if (size > 0) {
        enqueue({decode_osc({packet.data(), static_cast<std::size_t>(size)}),
                 {reinterpret_cast<const char*>(&sender), sender_size}});
    }
}

void OscServer::enqueue(Request request) {
    const auto is_outdated = [&](const Request& old) {
        return old.sender == request.sender &&
               std::ranges::equal(old.packet.messages, request.packet.messages, asks_the_same);
    };
    waiting_.with([&](std::deque<Request>& waiting) {
        if (waiting.size() >= calm_packets || backlog_of(waiting) >= calm_messages) {
            std::erase_if(waiting, is_outdated);
        }
        waiting.push_back(std::move(request));
        while (waiting.size() > most_packets || backlog_of(waiting) > most_messages) {
            waiting.pop_front();
            ++dropped_;
        }
    });
}

std::optional<OscServer::Request> OscServer::take() {
    std::optional<Request> oldest;
    // The receiver has a low priority, and a frame must not wait for it to be given the processor again.
    waiting_.with_if_free([&](std::deque<Request>& waiting) {
        if (!waiting.empty()) {
            oldest = std::move(waiting.front());
            waiting.pop_front();
        }
    });
    return oldest;
}

void OscServer::answer(const Request& request, const OscMessage& reply) const {
    const std::string packet = encode_osc(reply);
    sendto(socket_, packet.data(), packet.size(), MSG_DONTWAIT, as_address(request.sender),
           static_cast<socklen_t>(request.sender.size()));
}

} // namespace fernlight::inputs
