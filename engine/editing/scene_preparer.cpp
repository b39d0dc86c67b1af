#include "editing/scene_preparer.hpp"

#include "core/error.hpp"

#include <atomic>

namespace fernlight {

ScenePreparer::Attempt ScenePreparer::attempt(const std::shared_ptr<const Scene>& scene,
                                              const PreparedScene& previous) {
    try {
        return {scene, prepare(*scene, previous), ""};
    } catch (const Error& error) {
        return {scene, {}, error.cause()};
    } catch (const std::bad_alloc&) {
        return {scene, {}, "there is not enough memory for this scene"};
    }
}

void ScenePreparer::set_shown(PreparedScene prepared) {
    static std::atomic<std::uint64_t> last_revision{0};
    shown_ = std::move(prepared);
    revision_ = ++last_revision;
}

void ScenePreparer::show(const std::shared_ptr<const Scene>& wanted, PreparedScene prepared) {
    wanted_ = wanted;
    stale_ = false;
    receive({wanted, std::move(prepared), ""});
}

void ScenePreparer::receive(Attempt attempt) {
    const bool is_latest = attempt.scene == wanted_;
    problem_ = is_latest ? attempt.problem : problem_;
    if (attempt.problem.empty() && (is_latest || shown_.scene != *wanted_)) {
        set_shown(std::move(attempt.prepared));
        has_arrived_ = true;
    }
}

void ScenePreparer::follow(const std::shared_ptr<const Scene>& wanted, const PreparedScene* similar) {
    if (wanted != wanted_ && (!wanted_ || *wanted != *wanted_)) {
        wanted_ = wanted;
        stale_ = true;
        problem_.clear();
    }
    if (std::optional<Attempt> finished = preparing_.poll()) {
        receive(std::move(*finished));
    }
    if (preparing_.busy() || !std::exchange(stale_, false)) {
        return;
    }
    const bool keeps_own = similar == nullptr || same_structure(*wanted_, shown_);
    const PreparedScene& previous = keeps_own ? shown_ : *similar;
    if (prepares_quickly(*wanted_, previous)) {
        receive(attempt(wanted_, previous));
    } else {
        preparing_.request([scene = wanted_, previous] { return attempt(scene, previous); });
    }
}

} // namespace fernlight
