#pragma once

#include "formats/load.hpp"
#include "inputs/soundtrack.hpp"
#include "render/offline_renderer.hpp"
#include "scene/modulation/signal.hpp"
#include "scene/show/cue_morph.hpp"
#include "show/sequencer.hpp"

#include <map>

namespace fernlight {

/// Says which scenes play at a given time, for rendering to a file. The answer depends only on the time. It
/// comes from a `Sequencer` whose clock jumps from one launch of the autopilot to the next.
class OfflineShow {
public:
    struct Music {
        inputs::Soundtrack soundtrack;
        double start = 0; ///< The show's time at which the music begins.
        bool gives_tempo = true;
    };

    explicit OfflineShow(LoadedShow loaded, std::optional<Music> music = std::nullopt);

    /// The time of the first frame.
    double start() const;
    /// Lasts to the end of the music. With no music, it is a lone scene's motion, or one pass through a show.
    Motion motion() const;
    /// For a lone scene with no music: see `fernlight::why_no_loop`. Otherwise it is empty.
    std::string why_no_loop() const;
    /// How many seconds of earlier frames can affect a frame, through effects such as trails.
    double trail_seconds() const;
    /// The launch time of the oldest scene with such an effect that is visible at `time`; absent if none is.
    std::optional<double> trails_since(double time) const;

    /// Fails if the modulators make a scene that cannot be drawn.
    OfflineFrame scenes_at(double time, double aspect);

    /// Returns the scene that has most of that frame, before its modulators are applied, and its own time.
    Still leading_at(double time) const;

private:
    /// The launch of one cue.
    struct Launch {
        Sequencer sequencer; ///< As it is just after the launch.
        std::size_t cue = 0; ///< An index into the show's cues.
        bool morphs = false;
        double time = 0;
        double runs_from =
            0; ///< The time at which the cue's own time starts: after the morph, if there is one.

        std::uint64_t number() const { return sequencer.autopilot_launches(); }
        double fade_beats() const { return sequencer.fade().value_or(Sequencer::Fade()).beats; }
    };
    struct LastLaunches {
        Launch current;
        Launch previous;
    };

    double beat_at(double time) const;
    double time_at(double beat) const;
    double beats_since(const Launch& launch, double time) const;
    bool can_join(std::size_t from, std::size_t to) const;
    Launch launch_after(const Launch& launch) const;
    LastLaunches launches_at(double time) const;
    double scene_time(const Launch& launch, double time) const;
    /// The modulators follow the beat and the sound at `time`. The scene's own time is that at `held_at`.
    Still still_at(const Launch& launch, double time, double held_at);

    LoadedShow loaded_;
    std::optional<Music> music_;
    std::vector<PreparedScene> modulated_; ///< The last frame of each cue, whose models can be reused.
    mutable std::map<std::pair<std::size_t, std::size_t>, bool> joinable_;
    /// Some results of `launches_at`, by time, so that a late frame need not count from the first cue.
    mutable std::map<double, LastLaunches> checkpoints_;
    std::uint64_t morph_launch_ = 0; ///< The number of the launch that `morph_` was built for.
    std::optional<CueMorph> morph_;
};

} // namespace fernlight
