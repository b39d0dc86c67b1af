#pragma once

#include "core/job.hpp"
#include "models/petri/net.hpp"
#include "ui/windowing/placement.hpp"

#include <map>

namespace fernlight::ui {

/// A place, a transition or an arc of a net; or nothing.
struct NetPart {
    enum class Kind : std::uint8_t { none, place, transition, arc };
    Kind kind = Kind::none;
    int index = 0;

    bool is_node() const { return kind == Kind::place || kind == Kind::transition; }
    bool operator==(const NetPart&) const = default;
};

/// The state that is drawn on top of the net's structure.
struct NetDecoration {
    petri::Marking marking;
    std::vector<int> enabled;
    int next = -1; ///< The transition that fires next.
    NetPart selected;
    NetPart hovered;
};

/// Draws a net as circles, bars and arrows. It is laid out in the background whenever its shape changes.
class NetDrawing {
public:
    /// Call it first in each frame, with the rectangle to draw in.
    void update(const petri::Net& net, const Rectangle& place);

    /// Lays the net out from scratch, and resets the zoom and the pan.
    void reset_layout();
    void pan(glm::vec2 pixels) { offset_ += pixels; }
    void zoom(float factor, glm::vec2 anchor);

    NetPart part_at(glm::vec2 point) const;
    glm::vec2 position_of(NetPart node) const;
    void draw(const NetDecoration& decoration) const;

    bool busy() const { return layout_.busy(); }

private:
    /// Keyed by a name that survives edits to other nodes.
    using Positions = std::map<std::string, glm::dvec2>;

    /// A parabola from the edge of one node to the edge of the other.
    struct Curve {
        glm::vec2 from;
        glm::vec2 control;
        glm::vec2 to;

        glm::vec2 at(float fraction) const;
    };

    void request_layout(bool from_scratch);
    void fit();
    Curve curve_of(std::size_t index) const;
    void draw_arc(std::size_t index, const NetDecoration& decoration) const;
    void draw_place(int index, const NetDecoration& decoration) const;
    void draw_transition(int index, const NetDecoration& decoration) const;
    void draw_label(std::string_view content, glm::vec2 center, unsigned color, float width) const;

    petri::Net net_;
    std::vector<std::string> node_names_;
    Positions positions_;
    Job<Positions> layout_;
    Rectangle place_;
    std::vector<glm::vec2> points_; ///< Window coordinates: first the places, then the transitions.
    float radius_ = 1;
    float zoom_ = 1;
    glm::vec2 offset_{0};
};

} // namespace fernlight::ui
