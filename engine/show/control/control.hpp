#pragma once

#include "scene/key_path.hpp"

#include <functional>
#include <memory>

namespace fernlight {

class ShowController;

/// A control that is triggered and has no value.
struct ShowAction {
    std::string_view name;
    std::string_view help;
    void (*run)(ShowController&);
};

std::span<const ShowAction> show_actions();

/// The target of a path, for both MIDI and OSC: an action, a key of `keys::master` or of the show,
/// `cue.3.launch`, `cue.3.preview`, a key of one cue, or a key of the scene on air. No control reads or
/// writes a file. Use it once: it holds a snapshot of the settings.
class Control {
public:
    /// Throws if the path names nothing.
    Control(ShowController& controller, std::string_view path);

    bool is_action() const { return static_cast<bool>(action_); }
    void fire() const { action_(); }

    /// These three are only for a control that is not an action.
    const KeyPath& key() const { return key_; }
    const Settings& settings() const { return *settings_; }
    void change(const std::function<void(Settings&)>& edit) const { change_(edit); }

private:
    void find_in_cue(ShowController& controller, std::size_t index, std::string_view path);

    std::function<void()> action_;
    KeyPath key_;
    std::shared_ptr<const Settings> settings_;
    std::function<void(const std::function<void(Settings&)>&)> change_;
};

} // namespace fernlight
