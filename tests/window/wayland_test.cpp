#include "window/colored_show.hpp"

namespace fernlight::test {
namespace {

/// A Weston with two outputs, each of which is a window on the X desktop. The program has no X display.
class OnWayland : public LiveShow {
protected:
    static constexpr Size output_size{620, 400};

    void SetUp() override {
        if (HAS_WAYLAND == 0) {
            GTEST_SKIP() << "this GLFW cannot use Wayland: that takes version 3.4, as in Debian 13";
        }
    }

    void TearDown() override {
        LiveShow::TearDown();
        weston_.reset();
    }

    /// Weston puts a new window on the output that has the pointer.
    void start_on(int output, const Arguments& more = {}) {
        ASSERT_NO_FATAL_FAILURE(start_weston());
        desktop.xdotool({"windowactivate", "--sync", std::to_string(outputs_[output])});
        desktop.xdotool({"mousemove", "--window", std::to_string(outputs_[output]), "300", "200"});
        Arguments command{"env", "--chdir", folder.path()};
        std::ranges::copy(fernlight_command({put(file, colored_show), "--size", "320x180", "--bare"}),
                          std::back_inserter(command));
        std::ranges::copy(more, std::back_inserter(command));
        variables.insert(variables.end(), {runtime_, "WAYLAND_DISPLAY=weston"});
        program = std::make_unique<Process>(command, variables);
    }

    /// The fraction of an output's pixels in which only `channel` is lit.
    double share_of(int output, int channel) const {
        const Picture8 seen = desktop.capture(outputs_[output], {0, 0}, output_size);
        std::size_t count = 0;
        for (std::size_t i = 0; i < seen.channels.size(); i += 4) {
            const int others =
                seen.channels[i] + seen.channels[i + 1] + seen.channels[i + 2] - seen.channels[i + channel];
            count += seen.channels[i + channel] > 100 && others < 100 ? 1 : 0;
        }
        return static_cast<double>(count) / static_cast<double>(output_size.area());
    }

    bool is_filled(int output, int channel) const {
        return pixel_becomes(outputs_[output], {3, 3}, channel) &&
               pixel_becomes(outputs_[output], {output_size.width - 4, output_size.height - 4}, channel) &&
               eventually([&] { return share_of(output, channel) > 0.5; });
    }
    bool has_window(int output, int channel) const {
        return eventually([&] {
            const double share = share_of(output, channel);
            return share > 0.1 && share < 0.25;
        });
    }
    bool is_empty(int output) const {
        return eventually(
            [&] { return lit_share(desktop.capture(outputs_[output], {0, 0}, output_size)) < 0.01; });
    }

    int scale = 1;

private:
    /// Returns 0 until the output's window is visible.
    unsigned long find_output(int index) const {
        const std::string found =
            Process({"xdotool", "search", "--onlyvisible", "--class", "weston"}, desktop.variables())
                .wait()
                .output;
        for (const std::string_view id : split(trim(found), '\n')) {
            if (!id.empty() && desktop.xdotool({"getwindowname", std::string(id)})
                                   .ends_with(fmt::format("screen{}\n", index))) {
                return std::stoul(std::string(id));
            }
        }
        return 0;
    }

    void start_weston() {
        const std::string settings =
            put(folder / "weston.ini",
                "[core]\nidle-time=0\n[shell]\npanel-position=none\nbackground-color=0xff000000\n"
                "startup-animation=none\nclose-animation=none\n[input-method]\npath=\n");
        weston_.emplace(Arguments{"weston", "--backend=x11", "--renderer=pixman", "--output-count=2",
                                  "--socket=weston", "--config=" + settings, fmt::format("--scale={}", scale),
                                  fmt::format("--width={}", output_size.width / scale),
                                  fmt::format("--height={}", output_size.height / scale)},
                        Arguments{desktop.variables().front(), runtime_});
        for (int i = 0; i < 2; ++i) {
            ASSERT_TRUE(eventually([&] { return (outputs_[i] = find_output(i)) != 0; })) << weston_->errors();
            desktop.xdotool({"windowmove", std::to_string(outputs_[i]), std::to_string(640 * i), "0"});
            ASSERT_TRUE(eventually([&] {
                const std::string place =
                    desktop.xdotool({"getwindowgeometry", "--shell", std::to_string(outputs_[i])});
                return std::abs(std::stoi(place.substr(place.find("X=") + 2)) - 640 * i) < 10;
            }));
        }
        ASSERT_TRUE(eventually([&] { return exists(folder / "weston"); })) << weston_->errors();
    }

    std::string runtime_ = "XDG_RUNTIME_DIR=" + folder.path().string();
    std::optional<Process> weston_;
    std::array<unsigned long, 2> outputs_{};
};

TEST_F(OnWayland, FullscreenTakesTheWindowsOwnOutputAndTheProjectorTheOther) {
    start_on(1);
    ASSERT_TRUE(has_window(1, 0)) << program->errors();
    press("F11");
    EXPECT_TRUE(is_filled(1, 0));
    EXPECT_TRUE(is_empty(0));
    press("F11");
    EXPECT_TRUE(has_window(1, 0));

    press("F9");
    EXPECT_TRUE(is_filled(0, 0));
    press("3"); // Weston has given the projector the focus.
    EXPECT_TRUE(is_filled(0, 2));
    EXPECT_TRUE(has_window(1, 2));
    press("b");
    EXPECT_TRUE(is_empty(0));
    press("b");
    EXPECT_TRUE(is_filled(0, 2));
    desktop.xdotool({"keydown", "F9"}); // The key is still down when its window closes.
    EXPECT_TRUE(is_empty(0));
    desktop.xdotool({"keyup", "F9"});
    EXPECT_TRUE(has_window(1, 2));
}

TEST_F(OnWayland, ANumberedProjectorAppearsAndTheWindowsHaveTheDesktopFilesName) {
    variables = {"WAYLAND_DEBUG=client"};
    start_on(0, {"--projector", "2"});
    EXPECT_TRUE(is_filled(1, 0));
    EXPECT_TRUE(has_window(0, 0));
    EXPECT_TRUE(logs("set_app_id(\"fernlight\")"));
    EXPECT_TRUE(exists(source_folder() / "packaging/fernlight.desktop"));
}

TEST_F(OnWayland, BothWindowsFindTheirOutputsFromTheStartOnAScaledDesktop) {
    scale = 2;
    start_on(1, {"--projector", "other", "--fullscreen"});
    EXPECT_TRUE(is_filled(1, 0));
    EXPECT_TRUE(is_filled(0, 0));
    EXPECT_TRUE(logs("on screen0, at 620x400"));
    EXPECT_THAT(program->errors(), Not(HasSubstr("on screen1")));
}

} // namespace
} // namespace fernlight::test
