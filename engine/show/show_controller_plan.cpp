#include "scene/keys.hpp"
#include "scene/modulation/modulator.hpp"
#include "show/show_controller.hpp"

#include <utility>

// How the desk turns the session and the beat into what a frame shows.
namespace fernlight {
namespace {

double start_of(const PreparedScene& prepared) { return prepared.scene.settings.real(keys::scene.time); }

/// `follower` is made once the scene that is played differs from the one that is edited.
void follow_played_scene(const Session::Running& running, std::optional<SceneFollower>& follower) {
    const PreparedScene& plain = running.follower.shown();
    if (plain.scene.modulators.empty() && !running.phases.has_phases()) {
        return;
    }
    SceneFollower& played = follower ? *follower : follower.emplace(plain);
    const auto scene = std::make_shared<const Scene>(running.phases.played());
    if (!plain.scene.modulators.empty()) {
        played.follow(scene, &plain);
    } else if (*scene != played.shown().scene) {
        played.show(scene, {*scene, plain.models}); // Phases change no model.
    }
}

} // namespace

const SceneFollower& ShowController::follower_of(CueId cue) const {
    const SceneFollower& plain = session_->running(cue).follower;
    const auto found = performers_.find(cue);
    if (found == performers_.end() ||
        (plain.shown().scene.modulators.empty() && !session_->running(cue).phases.has_phases())) {
        return plain;
    }
    const std::optional<SceneFollower>& modulated = found->second.modulated;
    return modulated ? *modulated : plain;
}

CueFrame ShowController::perform(CueId cue, double seconds, double weight) {
    Session::Running& running = session_->running(cue);
    Performer& performer = performers_[cue];
    const double time_before = running.transport.time;
    running.transport.advance(seconds);
    if (running.transport.playing) {
        performer.signals = {0, clock_.beat() - performer.first_beat, clock_.tempo(), sound_,
                             now_ - pad_time_};
    }
    performer.signals.time = running.transport.time;
    try {
        running.phases.follow(running.follower.shown(), running.follower.revision(), time_before,
                              performer.signals);
        running.transport.lead = running.phases.timeline_lead();
        follow_played_scene(running, performer.modulated);
    } catch (const Error& error) {
        running.phases = {};
        session_->notices().problem(Notices::Topic::edit, error.cause());
    }
    const SceneFollower& follower = follower_of(cue);
    const bool is_still = !running.transport.playing || session_->show().lone_scene ||
                          running.follower.shown().motion().duration == 0;
    return {cue,    &follower.shown(),      follower.revision(), running.transport.time,
            weight, is_still && weight == 1};
}

void ShowController::follow_player(const Situation& situation, double beats_passed) {
    const Show& show = session_->show();
    follows_air_ = follows_air_ || (session_->focus() == last_on_air_ && player_.on_air() != last_on_air_);
    if (const std::optional<CueId> wanted = std::exchange(wanted_focus_, std::nullopt)) {
        session_->set_focus(*wanted != 0 ? *wanted : player_.on_air());
        follows_air_ = false;
    }
    if (!session_->can_show(player_.on_air())) { // Another document was opened.
        player_ = Player(session_->focus(), clock_.beat());
        crossing_ = {};
    }
    const auto readiness = [&](CueId cue) {
        return session_->can_show(cue) && session_->running(cue).follower.has_arrived()
                   ? situation.readiness(cue)
                   : Readiness::soon;
    };
    const CueId standby = previewed();
    const bool is_handled = (situation.in_gesture || situation.editing) && standby == 0;
    const CueId launched = player_.update(
        show, {clock_.beat(), crossing_.building ? 0 : beats_passed,
               is_handled || !session_->running(player_.on_air()).transport.playing, standby, readiness});
    if (launched != 0) {
        Session::Running& running = session_->running(launched);
        // What has been watched in the preview goes on from where it is.
        running.transport = {launched == standby ? running.transport.time
                                                 : start_of(running.follower.shown())};
        performers_[launched].first_beat =
            show.bar_beats() * std::floor(clock_.beat() / show.bar_beats() + 0.03);
    }
    // A slider that is being dragged must not find itself in another scene.
    follows_air_ = standby == 0 && situation.in_gesture && session_->focus() != player_.on_air();
    if (standby == 0 && !follows_air_) {
        session_->set_focus(player_.on_air());
    }
    last_on_air_ = player_.on_air();
}

void ShowController::follow_transition() {
    const std::optional<Player::Transition>& transition = player_.transition();
    const std::uint64_t number = transition ? transition->number : 0;
    if (number != crossing_.transition) {
        crossing_ = {number};
        if (transition && transition->may_morph &&
            CueMorph::can_join(played(player_.off_air()), played(player_.on_air()))) {
            perform(player_.on_air(), 0, 0);
            crossing_.building = true;
            bridging_.request([number, from = still_of(player_.off_air()), to = still_of(player_.on_air())] {
                return std::pair(number, CueMorph::between(from, to));
            });
        }
    }
    if (auto built = bridging_.poll(); built && built->first == crossing_.transition) {
        crossing_ = {number, false, std::move(built->second)};
    }
}

void ShowController::add_to_programme(CueId cue, const Mix& mix, double seconds) {
    const bool is_watched = cue == session_->focus() && (previewed() != 0 || follows_air_);
    const bool is_on_a_deck = cue == player_.on_air() || cue == player_.off_air();
    const double weight_on_deck = cue == player_.on_air() ? mix.to : mix.from;
    const double weight = is_on_a_deck ? weight_on_deck : 0;
    Session::Running& running = session_->running(cue);
    CueFrame feed{cue, &running.follower.shown(), running.follower.revision(),
                  start_of(running.follower.shown())};
    if (weight > 0 || is_watched || (is_on_a_deck && player_.transition())) {
        feed = perform(cue, is_on_a_deck && morphs() ? 0 : seconds,
                       weight); // A morph holds both its ends still.
    }
    if (weight > 0) {
        plan_.on_air.push_back(feed);
    } else if (is_watched) {
        plan_.preview = feed;
    } else if (is_on_a_deck) {
        plan_.standby.push_back(feed);
    } else if (running.follower.has_arrived()) {
        running.transport.time = feed.time;
        running.phases = {};
        plan_.waiting.push_back(feed);
    }
}

void ShowController::write_programme(double seconds, double aspect) {
    const std::optional<Player::Transition>& transition = player_.transition();
    const Mix mix = transition && morphs() ? mix_at(transition->progress, true)
                                           : Mix{1 - player_.weight(), 0, player_.weight()};
    plan_.on_air.clear();
    plan_.waiting.clear();
    plan_.standby.clear();
    plan_.preview.reset();
    plan_.wanted = player_.pending();
    for (const Cue& cue : session_->show().cues) {
        if (cue.scene) {
            add_to_programme(cue.id, mix, seconds);
        }
    }
    if (transition && crossing_.bridge && mix.bridge > 0) {
        crossing_.still =
            crossing_.bridge->at(still_of(player_.off_air()), still_of(player_.on_air()),
                                 transition->progress, transition->beats * 60 / clock_.tempo(), aspect);
        plan_.on_air.push_back({0, &crossing_.still.prepared, 0, crossing_.still.time, mix.bridge, false});
    }
}

const FramePlan& ShowController::update(const Situation& situation) {
    const double seconds = now_ > 0 ? situation.now - now_ : 0;
    now_ = situation.now;
    session_->set_aspect(situation.aspect);
    follow_player(situation, keep_time(seconds));
    follow_transition();
    write_programme(seconds, situation.aspect);
    std::erase_if(performers_, [&](const auto& one) { return !session_->can_show(one.first); });
    return plan_;
}

} // namespace fernlight
