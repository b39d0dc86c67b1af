#pragma once

#include "core/job.hpp"
#include "scene/scene.hpp"

namespace fernlight {

/// Keeps a drawable scene as close as it can to one that changes: at once if that is cheap, and otherwise by
/// preparing it in the background.
class SceneFollower {
public:
    /// It shows `first` until it is asked for another.
    explicit SceneFollower(PreparedScene first) { set_shown(std::move(first)); }

    const PreparedScene& shown() const { return shown_; }
    /// Changes whenever `shown` does, and differs from that of every other follower.
    std::uint64_t revision() const { return revision_; }

    /// Call it every frame. Models are taken over from `similar` too, if it has those that are needed.
    void follow(const std::shared_ptr<const Scene>& wanted, const PreparedScene* similar = nullptr);

    /// For a scene that was prepared elsewhere.
    void show(const std::shared_ptr<const Scene>& wanted, PreparedScene prepared);

    /// Whether it has shown any scene that it was asked for.
    bool has_arrived() const { return has_arrived_; }
    bool busy() const { return preparing_.busy() || stale_; }
    /// Why the scene that is wanted cannot be drawn; empty if it can, or if that is not known yet.
    const std::string& problem() const { return problem_; }

private:
    struct Attempt {
        std::shared_ptr<const Scene> scene;
        PreparedScene prepared;
        std::string problem;
    };

    static Attempt attempt(const std::shared_ptr<const Scene>& scene, const PreparedScene& previous);
    void receive(Attempt attempt);
    void set_shown(PreparedScene prepared);

    PreparedScene shown_;
    std::uint64_t revision_ = 0;
    std::shared_ptr<const Scene> wanted_;
    bool stale_ = false;
    bool has_arrived_ = false;
    std::string problem_;
    Job<Attempt> preparing_;
};

} // namespace fernlight
