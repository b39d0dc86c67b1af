#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

namespace fernlight::ui {

struct Modifiers {
    bool control = false;
    bool shift = false;
    bool alt = false; ///< Alt, AltGr or Super, which belong to the desktop and to the layout.
};

struct KeyPress {
    int key = 0; ///< A `GLFW_KEY_`, as `key_in_layout` gives it.
    Modifiers with;
    bool in_projector = false; ///< That window has no text fields.
};

/// What the layout prints on the key at a place; empty if nothing.
using KeyLabels = std::function<std::string_view(int place)>;

/// The `GLFW_KEY_` that shortcuts see for the key at `place`, which GLFW names as on a US keyboard. A Latin
/// letter is wherever the layout has it. One that the layout lacks, as a Cyrillic one does, keeps its place,
/// and so do the digits. The keypad's digits and Enter are the main ones.
int key_in_layout(int place, const KeyLabels& label_at);

/// Whether such a key types a character.
bool types_character(int key);

/// Whether keys go to a text field. `awaited` is for one that takes the keyboard in a coming frame.
enum class Typing : std::uint8_t { no, awaited, yes };

/// There is one keyboard, so this belongs to the process. `Screen` updates it after each frame.
Typing typing();
void set_typing(Typing state);

} // namespace fernlight::ui
