#include "core/job.hpp"
#include "support/checks.hpp"

#include <atomic>

namespace fernlight::test {
namespace {

TEST(Job, OnlyTheNewestWaitingRequestRuns) {
    std::atomic<bool> released = false;
    Job<int> job;
    job.request([&] {
        released.wait(false);
        return 1;
    });
    job.request([] { return 2; });
    job.request([] { return 3; });
    EXPECT_FALSE(job.poll());
    released = true;
    released.notify_all();
    std::vector<int> results;
    ASSERT_TRUE(eventually([&] {
        if (const auto result = job.poll()) {
            results.push_back(*result);
        }
        return !job.busy();
    }));
    EXPECT_THAT(results, ElementsAre(1, 3));
}

} // namespace
} // namespace fernlight::test
