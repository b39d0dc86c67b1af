#include "ui/windowing/input_queue.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>

namespace fernlight::ui {

struct InputQueue::Frame {
    bool is_typing = false;
    Events events;
    std::optional<Modifiers> modifiers; ///< Set by a click or a key that needs its own frame.
    bool has_moved = false;

    bool has_keys() const { return !events.keys.empty() || !events.text.empty(); }
};

bool InputQueue::is_held(int key) const {
    return std::ranges::any_of(held_, [&](const auto& held) { return held.second == key; });
}

bool InputQueue::add(Frame& frame, const Key& key) {
    const KeyPress& press = key.press;
    if (!key.down) {
        held_.erase(key.physical_key);
        return true;
    }
    const bool is_modifier = press.key >= GLFW_KEY_LEFT_SHIFT && press.key <= GLFW_KEY_RIGHT_SUPER;
    if (!is_modifier && (press.with.control || (frame.is_typing && !types_character(press.key)))) {
        // A text field sees a second press only after a frame in which the key is up.
        const bool seems_held = frame.is_typing && last_keys_down_.contains(press.key) && !is_held(press.key);
        if (frame.has_keys() || seems_held) {
            return false;
        }
        frame.modifiers = press.with;
    }
    held_[key.physical_key] = press.key;
    if (!is_modifier) {
        frame.events.keys.push_back(press);
        frame.events.keys_down.insert(press.key);
    }
    return true;
}

bool InputQueue::add(Frame& frame, const Button& button) {
    // A frame must see a drag's last position before the button is released.
    if (frame.has_keys() || (frame.has_moved && !button.down)) {
        return false;
    }
    if (button.index >= 0 && button.index < std::ssize(buttons_)) {
        buttons_[button.index] = button.down;
        is_inside_ = is_inside_ || button.down;
        frame.modifiers = button.with;
    }
    return true;
}

bool InputQueue::add(Frame& frame, const Character& character) {
    frame.events.text += character.code;
    return true;
}

bool InputQueue::add(Frame& frame, const Motion& motion) {
    frame.has_moved = true;
    pointer_ = motion.to;
    return true;
}

bool InputQueue::add(Frame& /*frame*/, const Crossing& crossing) {
    is_inside_ = crossing.inside;
    return true;
}

bool InputQueue::add(Frame& frame, const Wheel& wheel) {
    frame.events.wheel += wheel.steps;
    return true;
}

bool InputQueue::add(Frame& frame, const Drop& drop) {
    frame.events.dropped_files.push_back(drop.file);
    return true;
}

Events InputQueue::next_frame(bool is_typing) {
    Frame frame{is_typing};
    const bool was_dragging = std::ranges::count(buttons_, true) > 0;
    while (!waiting_.empty() && !frame.modifiers &&
           std::visit([&, this](const auto& event) { return this->add(frame, event); }, waiting_.front())) {
        waiting_.pop_front();
    }
    Events events = std::move(frame.events);
    events.pointer = is_inside_ || was_dragging ? pointer_ : std::nullopt;
    events.buttons = buttons_;
    for (const auto& [physical_key, key] : held_) {
        events.keys_down.insert(key);
    }
    // The text was typed without Ctrl. A text field would ignore it if a later Ctrl press were reported now.
    events.modifiers = frame.modifiers.value_or(
        Modifiers{events.text.empty() && (is_held(GLFW_KEY_LEFT_CONTROL) || is_held(GLFW_KEY_RIGHT_CONTROL)),
                  is_held(GLFW_KEY_LEFT_SHIFT) || is_held(GLFW_KEY_RIGHT_SHIFT)});
    last_keys_down_ = events.keys_down;
    return events;
}

} // namespace fernlight::ui
