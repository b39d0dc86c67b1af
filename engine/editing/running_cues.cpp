#include "editing/running_cues.hpp"

#include "scene/keys.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {

bool RunningCues::covers(const Show& show) const {
    return std::ranges::all_of(show.cues,
                               [&](const Cue& cue) { return !cue.scene || cues_.contains(cue.id); });
}

bool RunningCues::busy() const {
    return std::ranges::any_of(cues_, [](const auto& cue) { return cue.second.preparer.busy(); });
}

void RunningCues::start(const Cue& cue, PreparedScene prepared, bool restarts) {
    if (!cue.usable()) {
        return;
    }
    const auto [slot, is_new] = cues_.try_emplace(cue.id, RunningCue{ScenePreparer(prepared), {}});
    slot->second.preparer.show(cue.scene, std::move(prepared));
    if (is_new || restarts) {
        slot->second.transport.time = cue.scene->settings.real(keys::scene.time);
        slot->second.phases = {};
    }
}

void RunningCues::update(const Show& show, const PreparedScene& placeholder) {
    for (const Cue& cue : show.cues) {
        if (cue.scene && !cues_.contains(cue.id)) {
            cues_.emplace(
                cue.id, RunningCue{ScenePreparer(placeholder), {cue.scene->settings.real(keys::scene.time)}});
        }
    }
    const auto scene_in_show = [&](CueId id) {
        const Cue* cue = show.find(id);
        return cue != nullptr ? cue->scene : nullptr;
    };
    for (auto& [id, cue] : cues_) {
        // A cue that has left the show is polled until its job ends, since destroying the job would block.
        const std::shared_ptr<const Scene> scene = scene_in_show(id);
        cue.preparer.follow(scene ? scene : std::make_shared<const Scene>(cue.preparer.shown().scene));
    }
    std::erase_if(cues_,
                  [&](const auto& cue) { return !scene_in_show(cue.first) && !cue.second.preparer.busy(); });
}

Show RunningCues::drawable(Show show) const {
    for (Cue& cue : show.cues) {
        if (cue.scene && !at(cue.id).preparer.problem().empty()) {
            cue.scene = std::make_shared<const Scene>(at(cue.id).preparer.shown().scene);
        }
    }
    return show;
}

} // namespace fernlight
