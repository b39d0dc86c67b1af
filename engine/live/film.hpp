#pragma once

#include "formats/load.hpp"
#include "inputs/soundtrack.hpp"
#include "render/studio.hpp"
#include "scene/modulation/signal.hpp"
#include "scene/show/bridge.hpp"

namespace fernlight {

/// A scene or a show as a pure function of time, for files. A show goes through its cues as the autopilot
/// would.
class Film {
public:
    struct Music {
        inputs::Soundtrack soundtrack;
        double start = 0; ///< The film's time at which it begins.
        bool gives_tempo = true;
    };

    explicit Film(LoadedShow loaded, std::optional<Music> music = std::nullopt);

    /// The time of the first frame.
    double start() const;
    /// To the end of the music; or else a scene's own, or once through a show.
    Motion motion() const;
    /// How far back a frame's trails can reach.
    double trail_seconds() const;
    /// When the oldest scene with trails that shows at `time` came in; absent if none does.
    std::optional<double> trails_since(double time) const;

    /// Fails if modulators leave a scene that cannot be drawn.
    std::vector<Take> takes_at(double time, double aspect);

    /// The scene that has most of that frame, with its modulators, and its own time.
    Still leading_at(double time) const;

private:
    /// The stay of one cue.
    struct Turn {
        std::uint64_t number = 0;
        std::size_t cue = 0;
        std::size_t previous = 0;
        double beat = 0; ///< Of its launch.
        double fade_beats = 0;
        bool morphs = false;
        double launched = 0; ///< These two are times.
        double runs_from = 0;
    };

    double beat_at(double time) const;
    double time_at(double beat) const;
    Turn after(const Turn& turn) const;
    /// The one in force, and the one before it.
    std::pair<Turn, Turn> turns_at(double time) const;
    double scene_time(const Turn& turn, double time) const;
    Still still_at(const Turn& turn, double time, double held_at);

    LoadedShow loaded_;
    std::optional<Music> music_;
    std::vector<PreparedScene> modulated_; ///< The last of each cue, for its models.
    std::uint64_t bridged_turn_ = 0;
    std::optional<Bridge> bridge_;
};

} // namespace fernlight
