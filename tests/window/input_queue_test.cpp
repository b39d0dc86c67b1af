#include "core/text.hpp"
#include "support/checks.hpp"
#include "ui/windowing/input_queue.hpp"
#include "ui/windowing/window.hpp"

#include <GLFW/glfw3.h>

namespace fernlight::test {
namespace {

using ui::InputQueue;

void tap(InputQueue& queue, int key, ui::Modifiers with = {}) {
    queue.push(InputQueue::Key{key, {key, with}, true});
    queue.push(InputQueue::Key{key, {key, with}, false});
}

TEST(InputQueue, AClickKeepsItsPositionAndItsModifiersAndADragReachesItsEnd) {
    InputQueue queue;
    queue.push(InputQueue::Motion{{10, 10}});
    queue.push(InputQueue::Button{0, true});
    queue.push(InputQueue::Key{GLFW_KEY_LEFT_CONTROL, {GLFW_KEY_LEFT_CONTROL}});
    queue.push(InputQueue::Crossing{false});
    queue.push(InputQueue::Motion{{-5, 10}});
    queue.push(InputQueue::Button{0, false});
    const ui::Events pressed = queue.next_frame(false);
    EXPECT_TRUE(pressed.buttons[0] && pressed.pointer == glm::vec2(10, 10) && !pressed.modifiers.control);
    const ui::Events dragged = queue.next_frame(false);
    EXPECT_TRUE(dragged.buttons[0] && dragged.pointer == glm::vec2(-5, 10) && dragged.modifiers.control);
    EXPECT_FALSE(queue.next_frame(false).buttons[0]);
    EXPECT_FALSE(queue.next_frame(false).pointer);
}

TEST(InputQueue, PlainKeysAndMotionShareAFrameSoThatABlackoutNeverWaitsBehindThem) {
    InputQueue queue;
    for (int i = 0; i < 100; ++i) {
        queue.push(InputQueue::Motion{glm::vec2(i, 0)});
        queue.push(InputQueue::Wheel{{0, 1}});
        tap(queue, GLFW_KEY_DOWN);
    }
    tap(queue, GLFW_KEY_B);
    const ui::Events events = queue.next_frame(false);
    EXPECT_EQ(events.keys.size(), 101U);
    EXPECT_EQ(events.wheel.y, 100);
    EXPECT_TRUE(queue.empty());
}

TEST(InputQueue, ATextFieldSeesEachEditingKeyInItsTurn) {
    InputQueue queue;
    queue.push(InputQueue::Character{U'é'});
    tap(queue, GLFW_KEY_BACKSPACE);
    tap(queue, GLFW_KEY_BACKSPACE);
    queue.push(InputQueue::Character{U'a'});
    tap(queue, GLFW_KEY_A, {.control = true});
    std::u32string seen;
    while (!queue.empty()) {
        const ui::Events events = queue.next_frame(true);
        seen += events.text + (events.keys_down.contains(GLFW_KEY_BACKSPACE) ? U"<" : U"") +
                (events.modifiers.control ? U"^|" : U"|");
    }
    EXPECT_EQ(seen, U"é|<||<|a|^||");
}

/// `labels` lists the keys of a layout's three letter rows, separated by spaces.
int key_meant(std::string_view labels, int place) {
    constexpr std::string_view places = "QWERTYUIOP[ASDFGHJKL;'ZXCVBNM,./";
    const std::vector<std::string_view> words = split_words(labels);
    return ui::key_in_layout(place, [&](int asked) {
        const std::size_t index =
            asked < 128 ? places.find(static_cast<char>(asked)) : std::string_view::npos;
        return index < words.size() ? words[index] : "";
    });
}

TEST(KeyboardLayouts, LettersFollowTheLayoutAndKeepTheirPlacesWhereItLacksThem) {
    constexpr std::string_view dvorak = "' , . p y f g c r l / a o e u i d h t n s - ; q j k x b m w v z";
    constexpr std::string_view azerty = "a z e r t y u i o p ^ q s d f g h j k l m ù w x c v b n , ; : !";
    constexpr std::string_view greek = "; ς ε ρ τ υ θ ι ο π [ α σ δ φ γ η ξ κ λ ´ ' ζ χ ψ ω β ν μ , . /";
    EXPECT_EQ(key_meant(dvorak, GLFW_KEY_N), GLFW_KEY_B);
    EXPECT_EQ(key_meant(dvorak, GLFW_KEY_SLASH), GLFW_KEY_Z);
    EXPECT_EQ(key_meant(azerty, GLFW_KEY_SEMICOLON), GLFW_KEY_M);
    EXPECT_EQ(key_meant(azerty, GLFW_KEY_2), GLFW_KEY_2);
    EXPECT_EQ(key_meant(greek, GLFW_KEY_B), GLFW_KEY_B);
    EXPECT_EQ(key_meant(greek, GLFW_KEY_Q), GLFW_KEY_Q);
    for (const auto& [layout, place] :
         {std::pair(dvorak, GLFW_KEY_Z), {dvorak, GLFW_KEY_Q}, {dvorak, GLFW_KEY_E}, {azerty, GLFW_KEY_M}}) {
        EXPECT_GT(key_meant(layout, place), GLFW_KEY_Z) << layout << place;
    }
}

TEST(PixelRatio, IsExactlyTheScaleUnderWaylandAndOneUnderX11) {
    for (const int hundred_twentieths : {90, 120, 126, 132, 150, 160, 210, 240}) {
        const float scale = static_cast<float>(hundred_twentieths) / 120;
        for (const int units : {333, 960, 1921}) {
            EXPECT_EQ(ui::pixel_ratio_of(units * hundred_twentieths / 120, units, scale), scale);
            EXPECT_EQ(ui::pixel_ratio_of(units, units, scale), 1);
        }
    }
    EXPECT_EQ(ui::pixel_ratio_of(0, 0, 2), 1);
}

} // namespace
} // namespace fernlight::test
