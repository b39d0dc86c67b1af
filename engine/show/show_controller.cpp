#include "show/show_controller.hpp"

#include "scene/show/keys.hpp"

#include <glm/common.hpp>

#include <random>
#include <utility>

// The desk's inputs and controls. What it plays is in desk_programme.cpp.
namespace fernlight {

ShowController::ShowController(Session& session, ShowOptions options)
    : session_(&session), options_(std::move(options)), random_(std::random_device()()),
      player_(session.focus()) {
    plan_.limits_flashes = options_.limits_flashes;
    keep_time(0);
    if (options_.osc_port) {
        connections_.osc = std::make_unique<inputs::OscServer>(options_.osc_host, *options_.osc_port);
    }
    if (options_.midi != "off" && (!options_.midi.empty() || options_.sync == Sync::midi)) {
        switch_midi(true);
    }
    switch_audio(!options_.audio.empty() || options_.sync == Sync::audio);
    set_sync(options_.sync);
}

void ShowController::switch_midi(bool on) {
    if (!on) {
        options_.midi = options_.midi.empty() ? "off" : options_.midi;
        connections_.close(connections_.midi);
    } else if (!connections_.midi) {
        const bool is_named = !options_.midi.empty() && options_.midi != "off";
        connections_.midi =
            std::make_unique<inputs::MidiInput>(options_.program, is_named ? options_.midi : "all");
    }
}

void ShowController::switch_audio(bool on) {
    if (!on) {
        connections_.close(connections_.audio);
    } else if (!connections_.audio) {
        connections_.audio = std::make_unique<inputs::AudioInput>(
            options_.program, options_.audio.empty() ? "default" : options_.audio);
    }
}

void ShowController::set_sync(Sync sync) {
    if (sync != Sync::link) {
        connections_.close(connections_.link);
    } else if (!connections_.link) {
        connections_.link = std::make_unique<inputs::LinkPeer>(clock_.tempo());
        link_sync_ = {};
    }
    options_.sync = sync;
}

void ShowController::set_tempo(double tempo) {
    clock_.set_tempo(tempo);
    session_->perform([&](Show& changed) { changed.set_tempo(tempo); });
    own_tempo_ = session_->show().tempo();
    if (connections_.link) {
        connections_.link->set_tempo(tempo);
    } else {
        set_sync(Sync::own);
    }
}

void ShowController::set_place_in_bar(double place) {
    if (connections_.link && connections_.link->has_peers()) {
        session_->notices().announce("The bars are shared through Link, and stay as they are");
        return;
    }
    clock_.set_place_in_bar(place, session_->show().bar_beats());
    link_sync_.lead();
}

CueId ShowController::playing_cue() const {
    return session_->can_show(player_.on_air()) ? player_.on_air() : session_->focus();
}

void ShowController::follow_own_tempo() {
    const double tempo = session_->show().tempo();
    const bool is_same_document = std::exchange(tempo_origin_, session_->origin()) == session_->origin() &&
                                  session_->can_show(player_.on_air());
    if (std::exchange(own_tempo_, tempo) == tempo) {
        return;
    }
    clock_.set_tempo(tempo);
    // Link's peers follow an edit, but not a file that is opened or reloaded.
    if (connections_.link &&
        (!connections_.link->has_peers() || (is_same_document && session_->modified()))) {
        connections_.link->set_tempo(tempo);
    }
}

double ShowController::keep_time(double seconds) {
    const Show& show = session_->show();
    follow_own_tempo();
    sound_ = connections_.audio ? connections_.audio->sound(now_) : Sound();
    if (connections_.link) {
        in_sync_ = true;
        const double passed = link_sync_.advance(*connections_.link, clock_, seconds, now_, show.bar_beats());
        link_sync_.share_playing(*connections_.link, *session_, playing_cue(), clock_, now_);
        return passed;
    }
    std::optional<inputs::Pulse> pulse;
    if (options_.sync == Sync::audio && connections_.audio) {
        pulse = connections_.audio->pulse(now_);
    } else if (options_.sync == Sync::midi && connections_.midi) {
        pulse = connections_.midi->pulse(now_);
    }
    in_sync_ = pulse || options_.sync == Sync::own; // Without its source, the clock runs on as it was.
    return clock_.advance(seconds, now_, pulse, show.bar_beats());
}

void ShowController::take_input(double now) {
    if (options_.midi.empty() && !session_->show().bindings.empty()) {
        switch_midi(true);
    }
    if (connections_.midi) {
        midi_map_.receive(*this, connections_.midi->take_events(now), now);
    }
    if (connections_.osc) {
        osc_remote_.serve(*connections_.osc, *this, now);
    }
}

void ShowController::launch_neighbour(int step) {
    launch(
        session_->show().neighbour_of(player_.pending() != 0 ? player_.pending() : player_.on_air(), step));
}

void ShowController::tap() {
    const double beat = clock_.beat();
    if (const std::optional<double> tempo = clock_.tap(now_)) {
        set_tempo(*tempo);
    }
    if (connections_.link && connections_.link->has_peers()) { // Then taps give only the tempo.
        clock_.set_place_in_bar(beat, session_->show().bar_beats());
    }
    link_sync_.lead();
}

bool ShowController::lively() const {
    const bool is_modulated = !session_->scene().modulators.empty() && session_->transport().playing;
    return is_modulated || !session_->show().lone_scene || has_inputs();
}

Settings ShowController::readings() const {
    const auto& rows = keys::master;
    const Show& show = session_->show();
    const CueId on_air = playing_cue();
    const Transport& transport = session_->running(on_air).transport;
    Settings settings;
    settings.set(rows.cue, show.number_of(on_air));
    settings.set(rows.preview, show.number_of(previewed()));
    settings.set(rows.crossfader, std::clamp(player_.fader(), 0.0, 1.0));
    settings.set(rows.master, plan_.master);
    settings.set(rows.blackout, plan_.blackout);
    settings.set(rows.freeze, plan_.freeze);
    settings.set(rows.flash_limit, plan_.limits_flashes);
    settings.set(rows.playing, transport.playing);
    settings.set(rows.time, std::clamp(transport.time, rows.time.range.min, rows.time.range.max));
    settings.set(rows.tempo, clock_.tempo());
    settings.set(rows.beat, show.bar_beats() * glm::fract(clock_.beat() / show.bar_beats()));
    settings.set(rows.sync, rows.sync.choices[static_cast<std::size_t>(options_.sync)]);
    return settings;
}

void ShowController::set(const Parameter& key, const Value& value) {
    const auto& rows = keys::master;
    const Show& show = session_->show();
    Settings given;
    given.set(key, value);
    const double number = given.real(key);
    const auto numbered_cue = [&] {
        return number >= 1 && number <= static_cast<double>(show.cues.size())
                   ? show.cues[static_cast<std::size_t>(number) - 1].id
                   : 0;
    };
    Transport& transport = session_->running(playing_cue()).transport;
    const std::map<const Parameter*, std::function<void()>> setters{
        {&rows.cue, [&] { launch(numbered_cue()); }},
        {&rows.preview, [&] { preview(numbered_cue()); }},
        {&rows.crossfader, [&] { player_.set_fader(number, clock_.beat()); }},
        {&rows.master, [&] { plan_.master = number; }},
        {&rows.blackout, [&] { plan_.blackout = given.flag(key); }},
        {&rows.freeze, [&] { plan_.freeze = given.flag(key); }},
        {&rows.flash_limit, [&] { plan_.limits_flashes = given.flag(key); }},
        {&rows.playing,
         [&] {
             transport.playing = given.flag(key);
             if (!transport.playing) {
                 link_sync_.cancel_start();
             }
         }},
        {&rows.time, [&] { transport.time = number; }},
        {&rows.beat, [&] { set_place_in_bar(number); }},
        {&rows.sync, [&] { set_sync(given.choice<Sync>(key)); }},
        {&rows.tempo, [&] { set_tempo(number); }}};
    setters.at (&key)();
}

} // namespace fernlight
