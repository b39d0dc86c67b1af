#pragma once

#include "core/job.hpp"
#include "scene/scene.hpp"

namespace fernlight {

/// Keeps a prepared scene up to date with a scene that changes. It prepares immediately if that is cheap, and
/// otherwise in the background.
class ScenePreparer {
public:
    /// `shown` returns `first` until another scene is requested.
    explicit ScenePreparer(PreparedScene first) { set_shown(std::move(first)); }

    const PreparedScene& shown() const { return shown_; }
    /// Changes whenever `shown` does. No two instances ever have the same revision.
    std::uint64_t revision() const { return revision_; }

    /// Call it every frame. If the structure of `wanted` has changed, models are reused from `similar` where
    /// they match.
    void follow(const std::shared_ptr<const Scene>& wanted, const PreparedScene* similar = nullptr);

    /// Shows a scene that was prepared elsewhere.
    void show(const std::shared_ptr<const Scene>& wanted, PreparedScene prepared);

    /// Whether any requested scene has been prepared yet.
    bool has_prepared_any() const { return has_arrived_; }
    bool busy() const { return preparing_.busy() || stale_; }
    /// Why the requested scene cannot be drawn; empty if it can, or if that is not known yet.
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
