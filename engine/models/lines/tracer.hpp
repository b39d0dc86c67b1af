#pragma once

#include "models/geometry/affine.hpp"
#include "models/lines/derivation.hpp"
#include "models/lines/wind.hpp"

#include <optional>

namespace fernlight::lines {

/// A segment, or the proxy for a shape that is too small to see.
struct Stroke {
    Segment segment;
    glm::dvec2 position{0}; ///< The positions of both ends along the figure, from 0 to 1.
    const Shape* shape = nullptr;
    double scale = 1; ///< The scale of the shape.
    float depth = 0;  ///< From 0 to 1.
    float ink = 1;
    float pen = 0;
    bool in_view = true;
};

/// Selects the part of a figure to trace, and the level of detail. The default traces every segment.
struct TraceOptions {
    std::optional<Box> window;
    /// A shape that is no larger than this is one stroke.
    double finest = 0;
    /// Whether a shape outside the window still yields its chord. A fill needs those chords.
    bool keeps_chords = false;
    double reveal = 1; ///< The last position that is drawn.
    Wind wind;
};

/// Traverses a derivation in the order of the curve, one portion at a time. Its memory grows only with the
/// depth. The derivation must outlive the tracer.
class Tracer {
public:
    Tracer(const Derivation& derivation, std::uint64_t seed, const TraceOptions& options = {},
           float first_pen = 0);

    /// Visits up to `visits` shapes, and appends their strokes.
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
    void visit_shape(const Visit& visit, std::vector<Stroke>& strokes);
    void emit(Stroke stroke, std::vector<Stroke>& strokes) const;

    const Derivation* derivation_;
    TraceOptions options_;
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
