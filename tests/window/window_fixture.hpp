#pragma once

#include "formats/load.hpp"
#include "support/checks.hpp"
#include "support/pictures.hpp"
#include "support/signals.hpp"
#include "window/desktop.hpp"

#include <csignal>

namespace fernlight::test {

// The layout of a 960x600 window.
inline constexpr glm::ivec2 canvas_corner{230, 0};
inline constexpr Size canvas{434, 556};

class MainWindow : public testing::Test {
protected:
    /// Starts a scene file with this text, from within the scratch folder.
    void start(std::string_view scene, const Arguments& more = {}) {
        Arguments command = wrapper;
        command.insert(command.end(), {"env", "--chdir", folder.path()});
        std::ranges::copy(fernlight_command({put(file, scene), "--size", "960x600"}),
                          std::back_inserter(command));
        std::ranges::copy(more, std::back_inserter(command));
        std::ranges::copy(desktop.variables(), std::back_inserter(variables));
        program = std::make_unique<Process>(command, variables);
    }

    /// Like `start`, and waits for the picture.
    void play(std::string_view scene, const Arguments& more = {}) {
        start(scene, more);
        ASSERT_TRUE(eventually([&] {
            return (window = desktop.active_window()) != 0 && lit_share(picture()) > 0.01;
        })) << program->errors();
    }

    void TearDown() override {
        if (!program) { // The test was skipped.
            return;
        }
        if (program->running()) {
            press("ctrl+q");
        }
        ASSERT_TRUE(eventually([&] { return !program->running(); }));
        const ProcessResult result = program->wait();
        EXPECT_EQ(result.status, 0) << result.errors;
        EXPECT_THAT(result.errors, Not(HasSubstr("Vulkan validation")));
    }

    void press(const std::string& keys) const { desktop.xdotool({"key", "--delay", "0", keys}); }
    void type(const std::string& words) const { desktop.xdotool({"type", "--delay", "0", words}); }

    /// Makes all the input reach the program at once, as it does after a slow frame.
    void within_one_frame(const std::function<void()>& give_input) const {
        send_signal(*program, SIGSTOP);
        give_input();
        send_signal(*program, SIGCONT);
    }

    Picture8 picture() const {
        return desktop.capture(window, canvas_corner + 60, {canvas.width - 120, canvas.height - 160});
    }
    bool logs(std::string_view text) const {
        return eventually([&] { return program->errors().find(text) != std::string::npos; });
    }
    bool title_becomes(std::string_view title) const {
        return eventually(
            [&] { return desktop.xdotool({"getwindowname", std::to_string(window)}).starts_with(title); });
    }

    /// Saves, and reads the file back.
    PreparedScene saved() const {
        const std::size_t known = program->errors().size();
        press("ctrl+s");
        EXPECT_TRUE(eventually([&] { return program->errors().find("Saved", known) != std::string::npos; }));
        return load_scene({{file, ""}, {}}).prepared;
    }

    Settings saved_layer() const { return saved().scene.layers.front().settings; }

    /// Waits until a whole frame has handled all earlier input. Input is handled in order, so the first save
    /// proves that; the second lets the panels catch up.
    void settle() const {
        saved();
        saved();
    }

    void point_at(glm::ivec2 place) const {
        desktop.xdotool({"mousemove", "--window", std::to_string(window), std::to_string(place.x),
                         std::to_string(place.y)});
        settle();
    }

    void click(glm::ivec2 place) const {
        point_at(place);
        desktop.xdotool({"mousedown", "1"});
        settle();
        desktop.xdotool({"mouseup", "1"});
        settle();
    }

    void drag(glm::ivec2 from, glm::ivec2 to) const {
        point_at(from);
        desktop.xdotool({"mousedown", "1"});
        settle();
        point_at(to);
        desktop.xdotool({"mouseup", "1"});
        settle();
    }

    /// Waits until two captures a few frames apart are nearly the same, and returns the picture.
    Picture8 steady_picture() const {
        Picture8 last;
        EXPECT_TRUE(eventually([&] {
            settle();
            const Picture8 before = std::exchange(last, picture());
            return mean_difference(before, last) < 0.02;
        }));
        return last;
    }

    ScratchFolder folder;
    Path file = folder / "scene.toml";
    Desktop desktop{folder.path()};
    std::vector<std::string> variables;
    Arguments wrapper; ///< A command that runs the program.
    std::unique_ptr<Process> program;
    unsigned long window = 0;
};

} // namespace fernlight::test
