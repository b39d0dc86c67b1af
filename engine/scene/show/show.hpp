#pragma once

#include "core/error.hpp"
#include "scene/scene.hpp"
#include "scene/show/transition.hpp"

#include <functional>

namespace fernlight {

inline constexpr std::size_t max_cues = 64;
inline constexpr std::size_t max_bindings = 1024;

/// Identifies a cue while the program runs, even if the show is rearranged. 0 means no cue.
using CueId = std::uint64_t;
CueId new_cue_id();

struct Cue {
    CueId id = 0;
    Settings settings; ///< Of `keys::cue`.
    /// Shared, because undo keeps many copies of a show. Null only if the cue is broken.
    std::shared_ptr<const Scene> scene;
    std::optional<Error> problem; ///< Why the cue cannot be played.
    Value as_written;             ///< A broken cue is saved as it was read.

    bool usable() const { return !problem; }
    std::string title() const;

    /// Ignores the ids.
    bool operator==(const Cue& other) const;
};

/// The document. A scene by itself is held as a show of one cue.
struct Show {
    Settings settings; ///< Of `keys::show_tables`.
    std::vector<Cue> cues;
    std::vector<Settings> bindings; ///< Of `keys::binding`.
    bool lone_scene = false;        ///< If so, it is saved as a scene file.

    static Show of_scene(Scene scene);

    /// Makes a lone scene the first cue of a show. `title` names the cue if the scene has no name.
    void become_show(std::string_view title);

    /// Returns null if there is no such cue.
    const Cue* find(CueId id) const;
    Cue* find(CueId id);
    /// Counts from 1. Returns 0 if there is no such cue.
    std::size_t number_of(CueId id) const;

    /// Returns the cue's settings if they set this key of `keys::cue`, and otherwise the show's.
    const Settings& settings_for(const Cue& cue, const Parameter& key) const;
    double beats_of(const Cue& cue) const;
    const Transition& transition_of(const Cue& cue) const;
    /// Returns 0 for a cut.
    double fade_beats_of(const Cue& cue) const;
    double bar_beats() const;

    /// The settings that hold the name, the tempo and the start time: a lone scene's, or else the show's.
    const Settings& heading() const { return lone_scene ? cues.front().scene->settings : settings; }
    double tempo() const;
    void set_tempo(double tempo);

    /// Returns the usable cue `step` places after `id`, wrapping around; the first one if `id` is unknown.
    CueId neighbour_of(CueId id, int step) const;
    /// Returns the cue that the autopilot plays after `id`. `turn` counts its launches, and seeds a shuffle.
    CueId autopilot_next(CueId id, std::uint64_t turn) const;

    bool operator==(const Show&) const = default;
};

/// Replaces the cue's scene with a changed copy.
void edit_scene_of(Cue& cue, const std::function<void(Scene&)>& change);

/// Returns the control that a binding moves while cue `number` is on air; empty if it moves none.
std::string target_in_cue(const Settings& binding, std::size_t number);

} // namespace fernlight
