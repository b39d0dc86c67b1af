#include "support/checks.hpp"

#include "core/stopwatch.hpp"

#include <rapidcheck.h>

#include <algorithm>
#include <thread>

namespace fernlight::test {

std::string error_of(const std::function<void()>& work) {
    try {
        work();
    } catch (const std::exception& error) {
        return error.what();
    }
    ADD_FAILURE() << "nothing was thrown";
    return "";
}

void for_many_seeds(const std::function<void(Random&)>& property) {
    EXPECT_TRUE(rc::check([&] {
        const std::uint64_t seed =
            *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
        Random random(seed);
        property(random);
        RC_ASSERT_FALSE(testing::Test::HasFailure());
    }));
}

bool eventually(const std::function<bool()>& condition) {
    for (const Stopwatch watch; watch.seconds() < 90;) {
        if (condition()) {
            return true;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    return false;
}

Path source_folder() { return SOURCE_FOLDER; }

std::vector<std::string> names_in(const Path& folder) {
    std::vector<std::string> names;
    std::error_code absent;
    for (const auto& item : std::filesystem::directory_iterator(folder, absent)) {
        names.push_back(item.path().filename().string());
    }
    std::ranges::sort(names);
    return names;
}

std::vector<Path> corpus_files(std::string_view folder) {
    std::vector<Path> files;
    for (const std::string& name : names_in(Path(CORPUS_FOLDER) / folder)) {
        files.push_back(Path(CORPUS_FOLDER) / folder / name);
    }
    return files;
}

std::string put(const Path& path, std::string_view bytes) {
    write_file(path, bytes);
    return path.string();
}

} // namespace fernlight::test
