#include "window/colored_show.hpp"

namespace fernlight::test {
namespace {

// X11 keycodes of physical keys, named as on a US keyboard. xdotool presses them whatever the layout.
constexpr const char* place_of_2 = "11";
constexpr const char* place_of_q = "24";
constexpr const char* place_of_y = "29";
constexpr const char* place_of_a = "38";
constexpr const char* place_of_z = "52";
constexpr const char* place_of_b = "56";
constexpr const char* place_of_n = "57";
constexpr const char* place_of_keypad_1 = "87";
constexpr const char* place_of_keypad_3 = "89";
constexpr const char* place_of_right_alt = "108";

class Keyboard : public LiveShow {
protected:
    void SetUp() override { play(colored_show, {"--output-size", "160x90", "--osc-port", "0"}); }

    bool becomes(const std::string& address, double value) const {
        const inputs::OscClient client = osc_client();
        return eventually([&] {
            client.send({address, {}});
            const std::optional<inputs::OscMessage> answer = client.receive(1);
            return answer && answer->arguments.at(0).number() == value;
        });
    }

    /// Whether the keys switch that control on, and then off again.
    bool toggles(const std::string& address, const std::string& keys) const {
        press(keys);
        const bool went_on = becomes(address, 1);
        press(keys);
        return went_on && becomes(address, 0);
    }

    /// Presses `keys`, waits until a later key has taken effect, and returns whether the output is still
    /// live.
    bool ignores(const std::string& keys) {
        press(keys);
        cue_ = cue_ == 3 ? 1 : 3;
        press(cue_ == 3 ? place_of_keypad_3 : place_of_keypad_1);
        return becomes("/cue", cue_) && becomes("/blackout", 0) && becomes("/freeze", 0);
    }

    void use_layout(const char* layout, const char* variant = "") const {
        tool_output({"setxkbmap", "-layout", layout, "-variant", variant}, desktop.variables());
    }

    bool dialog_shows(bool wanted) const {
        return eventually(
            [&] { return (desktop.capture(window, {200, 90}, {1, 1}).channels[0] == 26) == wanted; });
    }

private:
    int cue_ = 1;
};

TEST_F(Keyboard, TheKeypadLaunchesLocksChangeNothingAndAltIsNoShortcut) {
    for (const char* lock : {"Num_Lock", "Caps_Lock"}) {
        press(place_of_keypad_3);
        EXPECT_TRUE(becomes("/cue", 3));
        press(fmt::format("shift+{}", place_of_keypad_1));
        press("KP_Enter");
        EXPECT_TRUE(becomes("/cue", 1));
        press(lock);
        EXPECT_TRUE(toggles("/blackout", place_of_b)) << lock;
    }
    press("Caps_Lock");
    for (const char* keys : {"alt+b", "super+b", "super+q", "ctrl+alt+q", "alt+z"}) {
        EXPECT_TRUE(ignores(keys)) << keys;
    }
}

TEST_F(Keyboard, ShortcutsFollowTheLayout) {
    use_layout("us", "dvorak");
    EXPECT_TRUE(ignores(place_of_z));
    EXPECT_TRUE(ignores(fmt::format("ctrl+{}", place_of_q)));
    EXPECT_TRUE(toggles("/blackout", place_of_n));
    use_layout("de");
    EXPECT_TRUE(toggles("/freeze", place_of_y));
    EXPECT_TRUE(ignores(fmt::format("{}+{}", place_of_right_alt, place_of_b)));
    use_layout("ru");
    EXPECT_TRUE(toggles("/blackout", place_of_b));
    use_layout("fr");
    EXPECT_TRUE(ignores(fmt::format("ctrl+{}", place_of_q)));
    press(place_of_2);
    EXPECT_TRUE(becomes("/cue", 2));

    // In a text field too, where Ctrl+A selects the name that a letter then replaces.
    press("ctrl+shift+s");
    ASSERT_TRUE(dialog_shows(true));
    desktop.xdotool({"mousemove", "--window", std::to_string(window), "700", "465", "click", "1"});
    press(fmt::format("ctrl+{}", place_of_q));
    press(place_of_b);
    press("KP_Enter");
    EXPECT_TRUE(logs("/b.toml"));
    ASSERT_TRUE(dialog_shows(false));
    press(fmt::format("ctrl+{}", place_of_a));
    EXPECT_TRUE(eventually([&] { return !program->running(); }));
}

TEST_F(Keyboard, BlackoutWorksInEveryStateButTyping) {
    press("F1");
    EXPECT_TRUE(toggles("/blackout", "b")) << "in the help";
    press("Escape");

    point_at({400, 100});
    desktop.xdotool({"mousedown", "1"});
    point_at({420, 100});
    EXPECT_TRUE(toggles("/blackout", "shift+b")) << "in a drag with Shift";
    desktop.xdotool({"mouseup", "1"});
    point_at({60, 220});
    desktop.xdotool({"click", "3"});
    EXPECT_TRUE(toggles("/blackout", "b")) << "in a menu";
    click({400, 20});

    press("ctrl+o");
    ASSERT_TRUE(dialog_shows(true));
    EXPECT_TRUE(toggles("/blackout", "b")) << "in the Open dialog";
    press("Escape");

    press("F9");
    const unsigned long projector = find_projector();
    desktop.xdotool({"windowactivate", "--sync", std::to_string(window)});
    press("ctrl+shift+s");
    ASSERT_TRUE(dialog_shows(true));
    desktop.xdotool({"windowactivate", "--sync", std::to_string(projector)});
    EXPECT_TRUE(toggles("/blackout", "b")) << "in the projector, while the controls take a name";
    desktop.xdotool({"windowactivate", "--sync", std::to_string(window)});
    desktop.xdotool({"mousemove", "--window", std::to_string(window), "600", "100", "click", "1"});
    EXPECT_TRUE(toggles("/blackout", "b")) << "in the Save dialog, after a click beside the name";
    press("Escape");

    put(folder / "album.toml", "name = 'Album'\n[[layer]]\nkind = 'grammar'\naxiom = 'F'");
    within_one_frame([&] {
        press("ctrl+o");
        type("album.toml");
        press("Return");
    });
    EXPECT_TRUE(title_becomes("Colours (edited)")); // It is a cue now.
    settle();
    EXPECT_THAT(read_text_file(file), HasSubstr("Album"));
    EXPECT_TRUE(becomes("/blackout", 0));
}

} // namespace
} // namespace fernlight::test
