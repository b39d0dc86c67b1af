#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

namespace fernlight::ui {

struct Modifiers {
    bool control = false;
    bool shift = false;
    bool alt = false; ///< Alt, AltGr or Super, which are left to the desktop and the keyboard layout.
};

struct KeyPress {
    int key = 0; ///< A `GLFW_KEY_` constant from `key_in_layout`.
    Modifiers with;
    bool in_projector = false; ///< The projector's window has no text fields.
};

/// The keyboard layout's label for a physical key; empty if there is none.
using KeyLabels = std::function<std::string_view(int physical_key)>;

/// Maps a physical key, which GLFW names as on a US keyboard, to the `GLFW_KEY_` that shortcuts use. Latin
/// letters follow the layout. Digits keep their US position, and so do letters that the layout lacks, as in a
/// Cyrillic layout. The keypad's digits and Enter map to the main ones.
int key_in_layout(int physical_key, const KeyLabels& label_at);

/// Whether a key from `key_in_layout` types a character.
bool types_character(int key);

/// Whether keys go to a text field. `awaited` means that a field will get the focus in a later frame.
enum class Typing : std::uint8_t { no, awaited, yes };

/// This state is global, because there is one keyboard. `Screen` updates it after each frame.
Typing typing();
void set_typing(Typing state);

} // namespace fernlight::ui
