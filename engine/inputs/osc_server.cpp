#include "inputs/osc_server.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/clock.hpp"
#include "platform/threads.hpp"

#include <algorithm>
#include <numeric>

namespace fernlight::inputs {
namespace {

/// Below these limits every packet is kept, so that a button's release does not replace its press.
constexpr std::size_t lossless_packets = 128;
constexpr std::size_t lossless_messages = 2048;
constexpr std::size_t max_waiting_packets = 512;
/// More messages than fit in one packet.
constexpr std::size_t max_waiting_messages = 16384;
/// Room for a burst of long bundles. The system may grant less.
constexpr int receive_buffer_bytes = 1 << 20;

bool is_same_request(const OscMessage& one, const OscMessage& other) {
    return one.address == other.address && one.arguments.empty() == other.arguments.empty();
}

std::size_t backlog_of(const std::deque<OscServer::Request>& waiting) {
    return std::transform_reduce(
        waiting.begin(), waiting.end(), std::size_t{0}, std::plus(),
        [](const auto& one) { return one.packet.messages.size() + one.packet.refusals.size(); });
}

SocketAddress listening_address(const std::string& host, int port) {
    const std::optional<SocketAddress> address =
        SocketAddress::parse(host == "localhost" ? "127.0.0.1" : host, port);
    if (!address) {
        throw UsageError(
            fmt::format("OSC listens on an address of this machine, such as 127.0.0.1, or on 0.0.0.0 "
                        "for all; '{}' is not an address",
                        excerpt(host)));
    }
    return *address;
}

} // namespace

OscServer::OscServer(const std::string& host, int port) : socket_(listening_address(host, port)) {
    socket_.request_receive_buffer(receive_buffer_bytes);
    const bool bound = try_to_bind(host);
    thread_ = std::jthread([=, this](const std::stop_token& stop) {
        lower_thread_priority(); // A flood of packets must not take processor time from rendering.
        for (bool listening = bound; !listening && sleep_unless_stopped(stop, 1);) {
            listening = try_to_bind(host);
        }
        while (!stop.stop_requested()) {
            if (std::optional<Datagram> datagram = socket_.receive(0.1)) {
                enqueue({decode_osc(datagram->bytes), std::move(datagram->sender)});
            }
        }
    });
}

bool OscServer::try_to_bind(const std::string& host) {
    if (const std::error_code problem = socket_.bind()) {
        status_.set(Status::State::failed,
                    fmt::format("cannot listen on {}: {}; trying again", host, problem.message()));
        return false;
    }
    port_ = socket_.local_port();
    status_.set(Status::State::working, fmt::format("listening on {}, port {}", host, port_.load()));
    return true;
}

void OscServer::enqueue(Request request) {
    const auto is_outdated = [&](const Request& old) {
        return old.sender == request.sender &&
               std::ranges::equal(old.packet.messages, request.packet.messages, is_same_request);
    };
    waiting_.with([&](std::deque<Request>& waiting) {
        if (waiting.size() >= lossless_packets || backlog_of(waiting) >= lossless_messages) {
            std::erase_if(waiting, is_outdated);
        }
        waiting.push_back(std::move(request));
        while (waiting.size() > max_waiting_packets || backlog_of(waiting) > max_waiting_messages) {
            waiting.pop_front();
            ++dropped_;
        }
    });
}

std::optional<OscServer::Request> OscServer::take() {
    std::optional<Request> oldest;
    // The receiving thread has a low priority and may be paused while it holds the mutex. A frame must not
    // wait for it.
    waiting_.try_with([&](std::deque<Request>& waiting) {
        if (!waiting.empty()) {
            oldest = std::move(waiting.front());
            waiting.pop_front();
        }
    });
    return oldest;
}

void OscServer::answer(const Request& request, const OscMessage& reply) const {
    socket_.send_to(request.sender, encode_osc(reply));
}

} // namespace fernlight::inputs
