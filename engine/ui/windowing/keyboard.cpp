#include "ui/windowing/keyboard.hpp"

#include <GLFW/glfw3.h>

#include <optional>

namespace fernlight::ui {
namespace {

Typing typing_state = Typing::no;

std::optional<int> latin_letter(std::string_view label) {
    if (label.size() == 1 && label[0] >= 'a' && label[0] <= 'z') {
        return GLFW_KEY_A + (label[0] - 'a');
    }
    return std::nullopt;
}

bool layout_has(int letter, const KeyLabels& label_at) {
    for (int physical_key = GLFW_KEY_APOSTROPHE; physical_key <= GLFW_KEY_WORLD_2; ++physical_key) {
        if (latin_letter(label_at(physical_key)) == letter) {
            return true;
        }
    }
    return false;
}

} // namespace

int key_in_layout(int physical_key, const KeyLabels& label_at) {
    if (physical_key >= GLFW_KEY_KP_0 && physical_key <= GLFW_KEY_KP_9) {
        return GLFW_KEY_0 + (physical_key - GLFW_KEY_KP_0);
    }
    if (physical_key == GLFW_KEY_KP_ENTER) {
        return GLFW_KEY_ENTER;
    }
    if (const std::optional<int> letter = latin_letter(label_at(physical_key))) {
        return *letter;
    }
    // If the layout has moved this key's letter elsewhere, return a key that no shortcut uses.
    const bool is_displaced =
        physical_key >= GLFW_KEY_A && physical_key <= GLFW_KEY_Z && layout_has(physical_key, label_at);
    return is_displaced ? GLFW_KEY_WORLD_1 : physical_key;
}

bool types_character(int key) {
    return (key >= GLFW_KEY_SPACE && key <= GLFW_KEY_WORLD_2) ||
           (key >= GLFW_KEY_KP_DECIMAL && key <= GLFW_KEY_KP_ADD);
}

Typing typing() { return typing_state; }

void set_typing(Typing state) { typing_state = state; }

} // namespace fernlight::ui
