#pragma once

#include "ui/windowing/keyboard.hpp"

#include <glm/vec2.hpp>

#include <array>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

namespace fernlight::ui {

/// The input of one frame: the events, and the state after them.
struct Events {
    std::vector<KeyPress> keys;
    std::vector<std::string> dropped_files;
    std::u32string text;
    glm::vec2 wheel{0};

    std::optional<glm::vec2> pointer; ///< Absent while outside the window, except during a drag.
    std::array<bool, 3> buttons{};    ///< Left, right and middle.
    std::set<int> keys_down;          ///< Includes keys that were pressed and released within the frame.
    Modifiers modifiers;
};

/// Distributes a window's events to frames, in order. A frame sees only one state of the mouse and of the
/// modifiers, so events that need different states go to separate frames. Even if frames are slow, a click
/// keeps its position and its modifiers.
class InputQueue {
public:
    struct Key {
        int physical_key = 0;
        KeyPress press;
        bool down = true;
    };
    struct Button {
        int index = 0;
        bool down = true;
        Modifiers with;
    };
    struct Character {
        char32_t code = 0;
    };
    struct Motion {
        glm::vec2 to{0};
    };
    struct Crossing {
        bool inside = true;
    };
    struct Wheel {
        glm::vec2 steps{0};
    };
    struct Drop {
        std::string file;
    };
    using Event = std::variant<Key, Button, Character, Motion, Crossing, Wheel, Drop>;

    void push(Event event) { waiting_.push_back(std::move(event)); }
    bool empty() const { return waiting_.empty(); }

    /// `is_typing` says whether a text field has the keyboard focus.
    Events next_frame(bool is_typing);

private:
    struct Frame;

    // Each returns false if the event must wait for the next frame.
    bool add(Frame& frame, const Key& key);
    bool add(Frame& frame, const Button& button);
    static bool add(Frame& frame, const Character& character);
    bool add(Frame& frame, const Motion& motion);
    bool add(Frame& frame, const Crossing& crossing);
    static bool add(Frame& frame, const Wheel& wheel);
    static bool add(Frame& frame, const Drop& drop);

    bool is_held(int key) const;

    std::deque<Event> waiting_;
    std::map<int, int> held_;      ///< The keys that are down, by physical key.
    std::set<int> last_keys_down_; ///< As the last frame saw them.
    std::array<bool, 3> buttons_{};
    std::optional<glm::vec2> pointer_;
    bool is_inside_ = false;
};

} // namespace fernlight::ui
