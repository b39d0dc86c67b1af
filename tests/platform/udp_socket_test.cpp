#include "platform/udp_socket.hpp"
#include "support/checks.hpp"

namespace fernlight::test {
namespace {

SocketAddress loopback_port(int port) {
    return SocketAddress::parse("127.0.0.1", port).value_or(SocketAddress());
}

TEST(UdpSocket, AReplyReachesTheSender) {
    const UdpSocket server(loopback_port(0));
    ASSERT_FALSE(server.bind());
    EXPECT_FALSE(server.receive(0));
    const UdpSocket client(loopback_port(server.local_port()));
    ASSERT_FALSE(client.connect());
    const std::string large(60000, 'x');
    client.send(large);
    const Datagram request = server.receive(60).value_or(Datagram());
    EXPECT_EQ(request.bytes, large);
    EXPECT_EQ(request.sender, loopback_port(client.local_port()));
    server.send_to(request.sender, "reply");
    EXPECT_EQ(client.receive(60).value_or(Datagram()).bytes, "reply");
}

TEST(UdpSocket, APortInUseIsAnError) {
    const UdpSocket first(loopback_port(0));
    ASSERT_FALSE(first.bind());
    EXPECT_EQ(UdpSocket(loopback_port(first.local_port())).bind(), std::errc::address_in_use);
}

TEST(UdpSocket, OnlyNumericAddressesAreAccepted) {
    EXPECT_TRUE(SocketAddress::parse("::1", 9000));
    EXPECT_FALSE(SocketAddress::parse("localhost", 9000));
}

} // namespace
} // namespace fernlight::test
