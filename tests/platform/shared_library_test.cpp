#include "platform/shared_library.hpp"
#include "support/checks.hpp"

#include <dlfcn.h>

namespace fernlight::test {
namespace {

TEST(SharedLibrary, IsFoundByNameOrByPath) {
    const SharedLibrary by_name("libm.so.6");
    auto* const cube_root = by_name.function<double(double)>("cbrt");
    EXPECT_DOUBLE_EQ(cube_root(27), 3);

    Dl_info origin{};
    ASSERT_NE(dladdr(reinterpret_cast<void*>(cube_root), &origin), 0);
    ASSERT_TRUE(Path(origin.dli_fname).is_absolute());
    EXPECT_EQ(SharedLibrary(origin.dli_fname).function<double(double)>("cbrt"), cube_root);
}

TEST(SharedLibrary, ErrorsNameTheLibraryAndTheCause) {
    const ScratchFolder folder;
    EXPECT_THAT(error_of([] { const SharedLibrary library("libfernlight-absent.so"); }),
                HasSubstr("libfernlight-absent.so: cannot load the library: cannot open"));
    EXPECT_THAT(error_of([&] { const SharedLibrary library(put(folder / "text.so", "text")); }),
                HasSubstr("text.so: cannot load the library: "));
    EXPECT_THAT(error_of([] { const SharedLibrary library(""); }), HasSubstr("its name is empty"));
    EXPECT_EQ(error_of([] { SharedLibrary("libm.so.6").function<void()>("absent"); }),
              "libm.so.6: the library has no function 'absent'");
}

} // namespace
} // namespace fernlight::test
