#include "scene/show/show.hpp"

#include "scene/show/keys.hpp"

#include <algorithm>
#include <atomic>
#include <filesystem>

namespace fernlight {

CueId new_cue_id() {
    static std::atomic<CueId> last{0};
    return ++last;
}

std::string Cue::title() const {
    if (scene && !scene->settings.text(keys::scene.name).empty()) {
        return scene->settings.text(keys::scene.name);
    }
    if (const Value* name = as_written.find("name")) {
        return plain_text_of(*name);
    }
    const Value* file = as_written.find("file");
    return file != nullptr ? std::filesystem::path(plain_text_of(*file)).filename().string() : "Untitled";
}

bool Cue::operator==(const Cue& other) const {
    if (!usable() || !other.usable()) {
        return usable() == other.usable() && as_written == other.as_written;
    }
    return settings == other.settings && (scene == other.scene || *scene == *other.scene);
}

void edit_scene_of(Cue& cue, const std::function<void(Scene&)>& change) {
    Scene changed = *cue.scene;
    change(changed);
    if (changed != *cue.scene) {
        cue = {cue.id, cue.settings, std::make_shared<const Scene>(std::move(changed))};
    }
}

Show Show::of_scene(Scene scene) {
    return {{}, {{new_cue_id(), {}, std::make_shared<const Scene>(std::move(scene))}}, {}, true};
}

void Show::become_show(std::string_view title) {
    if (!lone_scene) {
        return;
    }
    settings.set(keys::scene.tempo, tempo());
    lone_scene = false;
    edit_scene_of(cues.front(), [&](Scene& scene) {
        if (scene.settings.text(keys::scene.name).empty()) {
            scene.settings.set(keys::scene.name, title);
        }
    });
}

const Cue* Show::find(CueId id) const { return number_of(id) > 0 ? &cues[number_of(id) - 1] : nullptr; }

Cue* Show::find(CueId id) { return number_of(id) > 0 ? &cues[number_of(id) - 1] : nullptr; }

std::size_t Show::number_of(CueId id) const {
    const auto found = std::ranges::find(cues, id, &Cue::id);
    return found == cues.end() ? 0 : static_cast<std::size_t>(found - cues.begin()) + 1;
}

const Settings& Show::settings_for(const Cue& cue, const Parameter& key) const {
    return cue.settings.has(key) ? cue.settings : settings;
}

double Show::bar_beats() const { return settings.real(keys::show.bar_beats); }

double Show::beats_of(const Cue& cue) const {
    return bar_beats() * settings_for(cue, keys::cue.bars).real(keys::cue.bars);
}

const Transition& Show::transition_of(const Cue& cue) const {
    return transitions()[settings_for(cue, keys::cue.transition).choice<std::size_t>(keys::cue.transition)];
}

double Show::fade_beats_of(const Cue& cue) const {
    const bool cuts = transition_of(cue).style == Transition::Style::cut;
    return cuts ? 0 : std::min(settings_for(cue, keys::cue.fade).real(keys::cue.fade), beats_of(cue));
}

double Show::tempo() const { return heading().real(keys::scene.tempo); }

void Show::set_tempo(double tempo) {
    if (lone_scene) {
        edit_scene_of(cues.front(), [&](Scene& scene) { scene.settings.set(keys::scene.tempo, tempo); });
    } else {
        settings.set(keys::scene.tempo, tempo);
    }
}

CueId Show::neighbour_of(CueId id, int step) const {
    const auto count = std::ssize(cues);
    auto index = static_cast<std::ptrdiff_t>(number_of(id)) - 1;
    const std::ptrdiff_t direction = step < 0 && index >= 0 ? count - 1 : 1;
    const bool any_usable = std::ranges::any_of(cues, &Cue::usable);
    for (int left = index < 0 ? 1 : std::abs(step); left > 0 && any_usable;) {
        index = (index + direction) % count;
        left -= cues[index].usable() ? 1 : 0;
    }
    return any_usable ? cues[index].id : 0;
}

CueId Show::autopilot_next(CueId id, std::uint64_t turn) const {
    const auto usable = static_cast<std::size_t>(std::ranges::count_if(cues, &Cue::usable));
    Random random(Random(static_cast<std::uint64_t>(settings.integer(keys::scene.seed))).bits() ^ turn);
    const bool shuffles = settings.text(keys::show.autopilot) == "shuffle" && usable > 2;
    return neighbour_of(id, shuffles ? 1 + static_cast<int>(random.below(usable - 1)) : 1);
}

std::string target_in_cue(const Settings& binding, std::size_t number) {
    const Value* own = binding.get(keys::binding.cue_targets).find(std::to_string(number));
    return plain_text_of(own != nullptr ? *own : binding.get(keys::binding.target));
}

} // namespace fernlight
