#pragma once

#include "formats/load.hpp"
#include "inputs/soundtrack.hpp"
#include "render/offline_renderer.hpp"
#include "scene/modulation/signal.hpp"
#include "scene/show/cue_morph.hpp"

#include <map>

namespace fernlight {

/// A scene or a show as a pure function of time, for files. A show goes through its cues as the autopilot
/// would.
class OfflineShow {
public:
    struct Music {
        inputs::Soundtrack soundtrack;
        double start = 0; ///< The film's time at which it begins.
        bool gives_tempo = true;
    };

    explicit OfflineShow(LoadedShow loaded, std::optional<Music> music = std::nullopt);

    /// The time of the first frame.
    double start() const;
    /// To the end of the music; or else a scene's own, or once through a show.
    Motion motion() const;
    /// For a lone scene with no music: see `fernlight::why_no_loop`. Empty for any other film.
    std::string why_no_loop() const;

    /// How far back a frame's trails can reach.
    double trail_seconds() const;
    /// When the oldest scene with trails that shows at `time` came in; absent if none does.
    std::optional<double> trails_since(double time) const;

    /// Fails if modulators leave a scene that cannot be drawn.
    std::vector<SceneFrame> scenes_at(double time, double aspect);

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
    bool can_join(std::size_t from, std::size_t to) const;
    Turn after(const Turn& turn) const;
    /// The one in force, and the one before it.
    std::pair<Turn, Turn> turns_at(double time) const;
    double scene_time(const Turn& turn, double time) const;
    Still still_at(const Turn& turn, double time, double held_at);

    LoadedShow loaded_;
    std::optional<Music> music_;
    std::vector<PreparedScene> modulated_; ///< The last of each cue, for its models.
    mutable std::map<std::pair<std::size_t, std::size_t>, bool> joinable_;
    /// Some results of `turns_at`, by time, so that a late frame need not count from the first cue.
    mutable std::map<double, std::pair<Turn, Turn>> checkpoints_;
    std::uint64_t bridged_turn_ = 0;
    std::optional<CueMorph> bridge_;
};

} // namespace fernlight
