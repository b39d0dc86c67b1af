#include "platform/pipe.hpp"
#include "support/checks.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace fernlight::test {
namespace {

TEST(PipeWriter, ServesOneReaderAfterAnotherAndGivesUpOnAFullPipe) {
    const ScratchFolder folder;
    const Path path = folder / "pipe";
    ASSERT_EQ(mkfifo(path.c_str(), 0600), 0);
    EXPECT_TRUE(is_named_pipe(path));
    EXPECT_FALSE(is_named_pipe(folder.path()));
    PipeWriter writer(path);
    const auto give_up = [] { return false; };
    for (int round = 0; round < 2; ++round) {
        EXPECT_FALSE(writer.write("lost", give_up));
        const int reader = open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
        EXPECT_TRUE(writer.write("sent", give_up));
        std::string received(4, ' ');
        EXPECT_EQ(read(reader, received.data(), received.size()), 4);
        EXPECT_EQ(received, "sent");
        if (round == 1) {
            EXPECT_FALSE(writer.write(std::string(4 * mebibyte, 'x'), give_up));
        }
        close(reader);
    }
}

} // namespace
} // namespace fernlight::test
