#include "editing/transport.hpp"
#include "support/checks.hpp"

namespace fernlight::test {
namespace {

TEST(Transport, SkipsBetweenLandmarksAndRestartsWhatHasEnded) {
    const Motion loop{8, true, {0, 4, 8}};
    Transport transport{13};
    transport.skip(loop, false);
    EXPECT_EQ(transport.time, 4);
    transport.skip(loop, true);
    EXPECT_EQ(transport.position(loop), 0);
    transport.skip(loop, false);
    EXPECT_EQ(transport.time, 4);
    transport.toggle({4, false, {0, 4}});
    EXPECT_TRUE(transport.playing && transport.time == 0);
}

TEST(Transport, StepsAnEndlessMotionFrameByFrameAndScrubsWithinItsPage) {
    const Motion motion{.duration = 20, .repeats = false, .is_endless = true, .frame_seconds = 0.25};
    Transport transport{45.1};
    transport.skip(motion, true);
    EXPECT_EQ(std::pair(transport.time, transport.playing), std::pair(45.25, false));
    transport.skip(motion, false);
    EXPECT_EQ(transport.position(motion), 5);
    transport.go_to(motion, 1);
    transport.toggle(motion);
    EXPECT_EQ(std::pair(transport.time, transport.playing), std::pair(41.0, true));
}

} // namespace
} // namespace fernlight::test
