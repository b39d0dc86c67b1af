#pragma once

#include "models/petri/escape.hpp"
#include "ui/net/net_drawing.hpp"
#include "ui/workspace.hpp"

#include <deque>

namespace fernlight::ui {

/// Steps through the firings of the selected layer's net. For an escape-time layer, it plays the game of the
/// point that was clicked.
class TokenGame {
public:
    /// Call it first in each frame. The game starts again when the net or its marking changes.
    void update(const Workspace& workspace);

    void follow(glm::dvec2 world) { point_ = world; }
    /// The point that is followed, if the layer has points.
    std::optional<glm::dvec2> point() const { return has_points_ ? std::optional(point_) : std::nullopt; }

    /// Fires a transition of the net, if it is enabled.
    void fire(int transition);

    void draw_controls();
    NetDecoration decoration() const;
    const petri::Marking& start_marking() const { return start_.marking; }

private:
    struct Start {
        std::vector<petri::Rules> turns;
        petri::Marking marking;
        std::vector<double> settings; ///< Everything else that the game depends on.

        bool operator==(const Start&) const = default;
    };

    petri::EscapeGame& next_step();
    void run_burst();
    std::string status() const;

    glm::dvec2 point_{1};
    bool has_points_ = false;
    std::int64_t limit_ = 0;
    Start start_;
    std::deque<petri::EscapeGame> steps_; ///< The states from the start on; the last is the current one.
};

} // namespace fernlight::ui
