#pragma once

#include "models/geometry/affine.hpp"
#include "models/lines/derivation.hpp"
#include "models/lines/wind.hpp"

#include <optional>

namespace fernlight::lines {

/// A segment, or the stand-in for a shape that is too small to make out.
struct Stroke {
    Segment segment;
    glm::dvec2 position{0}; ///< Of both ends, from 0 to 1 along the figure.
    const Shape* shape = nullptr;
    double scale = 1; ///< Of the shape.
    float depth = 0;  ///< From 0 to 1.
    float ink = 1;
    float pen = 0;
    bool in_view = true;
};

/// What is wanted of a figure. By default, every segment.
struct Sight {
    std::optional<Box> window;
    /// A shape that is no larger than this is one stroke.
    double finest = 0;
    /// Whether each shape outside the window leaves its chord, which a fill needs.
    bool keeps_chords = false;
    double reveal = 1; ///< The last position that is drawn.
    Wind wind;
};

/// Walks through a derivation in the order of the curve, a stretch at a time, in memory that grows only with
/// the depth. The derivation must outlive it.
class Tracer {
public:
    Tracer(const Derivation& derivation, std::uint64_t seed, const Sight& sight = {}, float first_pen = 0);

    /// Looks at up to `visits` shapes, and appends the strokes that they give.
    void advance(std::size_t visits, std::vector<Stroke>& strokes);

    bool done() const { return levels_.empty(); }
    double share_done() const;

private:
    struct Visit {
        Placed placed;
        double start = 0;
        double span = 1;
        float depth = 0;
        float ink = 1;
        float pen = 0;
    };

    struct Level {
        Visit parent;
        std::span<const Part> parts;
        std::size_t next = 0;
    };

    bool in_view(const Placed& placed, double scale) const;
    void look_at(const Visit& visit, std::vector<Stroke>& strokes);
    void emit(Stroke stroke, std::vector<Stroke>& strokes) const;

    const Derivation* derivation_;
    Sight sight_;
    std::vector<Level> levels_;
};

/// Calls `use` with every stroke.
template <typename Use>
void trace_all(Tracer tracer, const Use& use) {
    for (std::vector<Stroke> strokes; !tracer.done(); strokes.clear()) {
        tracer.advance(4096, strokes);
        for (const Stroke& stroke : strokes) {
            use(stroke);
        }
    }
}

} // namespace fernlight::lines
