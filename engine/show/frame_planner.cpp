#include "show/frame_planner.hpp"

#include "scene/keys.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight {
namespace {

double start_of(const PreparedScene& prepared) { return prepared.scene.settings.real(keys::scene.time); }

} // namespace

const ScenePreparer& FramePlanner::preparer_of(CueId cue) const {
    const RunningCue& running = session_->running(cue);
    const auto found = playbacks_.find(cue);
    return found != playbacks_.end() ? found->second.preparer(running) : running.preparer;
}

CueFrame FramePlanner::play(CueId cue, double seconds, const Signals& signals, double weight) {
    RunningCue& running = session_->running(cue);
    try {
        playbacks_[cue].advance(running, seconds, signals);
    } catch (const Error& error) {
        running.phases = {};
        session_->notices().problem(Notices::Topic::edit, error.cause());
    }
    const ScenePreparer& preparer = preparer_of(cue);
    const bool is_still = !running.transport.playing || session_->show().lone_scene ||
                          running.preparer.shown().motion().duration == 0;
    return {cue,    &preparer.shown(),      preparer.revision(), running.transport.time,
            weight, is_still && weight == 1};
}

void FramePlanner::update_sequencer(const Context& context, const Step& step) {
    const Show& show = session_->show();
    const double beat = step.signals.beat;
    focus_is_deferred_ =
        focus_is_deferred_ || (session_->focus() == last_on_air_ && sequencer_.on_air() != last_on_air_);
    if (const std::optional<CueId> wanted = std::exchange(wanted_focus_, std::nullopt)) {
        session_->set_focus(*wanted != 0 ? *wanted : sequencer_.on_air());
        focus_is_deferred_ = false;
    }
    if (!session_->can_show(sequencer_.on_air())) { // Another document was opened.
        sequencer_ = Sequencer(session_->focus(), beat);
        morph_ = {};
    }
    const auto readiness = [&](CueId cue) {
        return session_->can_show(cue) && session_->running(cue).preparer.has_prepared_any()
                   ? context.readiness(cue)
                   : Readiness::soon;
    };
    const CueId standby = previewed();
    const bool is_edited_on_air = (context.in_gesture || context.editing) && standby == 0;
    const CueId launched = sequencer_.update(
        show, {beat, morph_.building ? 0 : step.beats},
        {is_edited_on_air || !session_->running(sequencer_.on_air()).transport.playing, standby, readiness});
    if (launched != 0) {
        RunningCue& running = session_->running(launched);
        // A cue that was in the preview continues from its present time.
        running.transport = {launched == standby ? running.transport.time
                                                 : start_of(running.preparer.shown())};
        playbacks_[launched].set_first_beat(show.bar_beats() * std::floor(beat / show.bar_beats() + 0.03));
    }
    // The focus must not move to another scene while a slider is being dragged.
    focus_is_deferred_ = standby == 0 && context.in_gesture && session_->focus() != sequencer_.on_air();
    if (standby == 0 && !focus_is_deferred_) {
        session_->set_focus(sequencer_.on_air());
    }
    last_on_air_ = sequencer_.on_air();
}

void FramePlanner::update_morph(const Signals& signals) {
    const std::optional<Sequencer::Fade>& fade = sequencer_.fade();
    const std::uint64_t number = fade ? fade->number : 0;
    if (number != morph_.fade) {
        morph_ = {number};
        if (fade && fade->may_morph &&
            CueMorph::can_join(played(sequencer_.off_air()), played(sequencer_.on_air()))) {
            play(sequencer_.on_air(), 0, signals, 0);
            morph_.building = true;
            morph_job_.request(
                [number, from = still_of(sequencer_.off_air()), to = still_of(sequencer_.on_air())] {
                    return std::pair(number, CueMorph::between(from, to));
                });
        }
    }
    if (auto built = morph_job_.poll(); built && built->first == morph_.fade) {
        morph_ = {number, false, std::move(built->second)};
    }
}

void FramePlanner::add_cue(CueId cue, double weight, const Step& step) {
    const bool is_watched = cue == session_->focus() && (previewed() != 0 || focus_is_deferred_);
    const bool is_on_a_deck = cue == sequencer_.on_air() || cue == sequencer_.off_air();
    RunningCue& running = session_->running(cue);
    CueFrame frame{cue, &running.preparer.shown(), running.preparer.revision(),
                   start_of(running.preparer.shown())};
    if (weight > 0 || is_watched || (is_on_a_deck && sequencer_.fade())) {
        // The times of both cues stand still during a morph.
        frame = play(cue, is_on_a_deck && morphs() ? 0 : step.seconds, step.signals, weight);
    }
    if (weight > 0) {
        plan_.on_air.push_back(frame);
    } else if (is_watched) {
        plan_.preview = frame;
    } else if (is_on_a_deck) {
        plan_.standby.push_back(frame);
    } else if (running.preparer.has_prepared_any()) {
        running.transport.time = frame.time;
        running.phases = {};
        plan_.waiting.push_back(frame);
    }
}

void FramePlanner::write_plan(const Step& step, double aspect) {
    const MixPlan mix = sequencer_.mix_plan(session_->show(), morphs());
    plan_ = {.transition = mix.transition, .wanted = sequencer_.pending()};
    for (const Cue& cue : session_->show().cues) {
        if (cue.scene) {
            add_cue(cue.id, mix.weight_of(cue.id), step);
        }
    }
    std::ranges::sort(plan_.on_air, {},
                      [&](const CueFrame& frame) { return frame.cue != mix.parts.front().cue; });
    const std::optional<Sequencer::Fade>& fade = sequencer_.fade();
    if (const double weight = mix.weight_of(morph_cue); fade && morph_.morph && weight > 0) {
        morph_.still = morph_.morph->at(still_of(sequencer_.off_air()), still_of(sequencer_.on_air()),
                                        fade->progress, fade->beats * 60 / step.signals.tempo, aspect);
        plan_.on_air.push_back({morph_cue, &morph_.still.prepared, 0, morph_.still.time, weight, false});
    }
}

const FramePlan& FramePlanner::update(const Context& context, const Step& step,
                                      const MasterControls& master) {
    update_sequencer(context, step);
    update_morph(step.signals);
    write_plan(step, context.aspect);
    plan_.master = master;
    std::erase_if(playbacks_, [&](const auto& playback) { return !session_->can_show(playback.first); });
    return plan_;
}

} // namespace fernlight
