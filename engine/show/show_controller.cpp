#include "show/show_controller.hpp"

#include "scene/show/keys.hpp"

#include <glm/common.hpp>

#include <random>
#include <utility>

namespace fernlight {

ShowController::ShowController(Session& session, ShowOptions options)
    : session_(&session), options_(std::move(options)), random_(std::random_device()()), planner_(session) {
    master_.limits_flashes = options_.limits_flashes;
    advance_clock(0);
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
        session_->notices().announce("The start of the bar cannot be moved while Link has peers");
        return;
    }
    clock_.set_place_in_bar(place, session_->show().bar_beats());
    link_sync_.note_beat_moved();
}

CueId ShowController::playing_cue() const {
    return session_->can_show(sequencer().on_air()) ? sequencer().on_air() : session_->focus();
}

void ShowController::follow_own_tempo() {
    const double tempo = session_->show().tempo();
    const bool is_same_document = std::exchange(tempo_origin_, session_->origin()) == session_->origin() &&
                                  session_->can_show(sequencer().on_air());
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

double ShowController::advance_clock(double seconds) {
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
    in_sync_ = pulse || options_.sync == Sync::own; // Without its source, the clock keeps its tempo.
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

const FramePlan& ShowController::update(const Context& context) {
    const double seconds = now_ > 0 ? context.now - now_ : 0;
    now_ = context.now;
    session_->set_aspect(context.aspect);
    const double beats = advance_clock(seconds);
    return planner_.update(
        context, {seconds, beats, {0, clock_.beat(), clock_.tempo(), sound_, now_ - pad_time_}}, master_);
}

void ShowController::launch_neighbour(int step) {
    launch(session_->show().neighbour_of(
        sequencer().pending() != 0 ? sequencer().pending() : sequencer().on_air(), step));
}

void ShowController::tap() {
    const double beat = clock_.beat();
    if (const std::optional<double> tempo = clock_.tap(now_)) {
        set_tempo(*tempo);
    }
    if (connections_.link && connections_.link->has_peers()) { // With peers, taps set only the tempo.
        clock_.set_place_in_bar(beat, session_->show().bar_beats());
    }
    link_sync_.note_beat_moved();
}

bool ShowController::may_change() const {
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
    settings.set(rows.crossfader, std::clamp(sequencer().fader(), 0.0, 1.0));
    settings.set(rows.master, master_.level);
    settings.set(rows.blackout, master_.blackout);
    settings.set(rows.freeze, master_.freeze);
    settings.set(rows.flash_limit, master_.limits_flashes);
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
        {&rows.crossfader, [&] { planner_.sequencer().set_fader(number, clock_.beat()); }},
        {&rows.master, [&] { master_.level = number; }},
        {&rows.blackout, [&] { master_.blackout = given.flag(key); }},
        {&rows.freeze, [&] { master_.freeze = given.flag(key); }},
        {&rows.flash_limit, [&] { master_.limits_flashes = given.flag(key); }},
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
