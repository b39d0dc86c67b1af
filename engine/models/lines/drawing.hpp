#pragma once

#include "models/geometry/view.hpp"
#include "models/lines/tracer.hpp"
#include "models/palette/palette.hpp"

#include <memory>

namespace fernlight::lines {

/// The quantity that a line's colour or width depends on.
enum class Measure : std::uint8_t { position, depth, symbol, pen, index };

/// The range of Fractint's colour numbers that is spread over the palette.
struct PenRange {
    float low = 0;
    float span = 1;

    bool operator==(const PenRange&) const = default;
};

struct Style {
    double width = 1.5; ///< In thousandths of the picture's height.
    double taper = 1;   ///< Multiplies the width where the measure `width_by` is 1.
    Measure width_by = Measure::depth;
    Measure color_by = Measure::position;
    PenRange pens;
    double detail = 1; ///< A shape of at most this many pixels is drawn as one stroke.
    bool fills = false;
    bool keeps_ink = true; ///< Whether such a stroke is widened to be as bright as the shape.

    bool operator==(const Style&) const = default;
};

/// Everything that determines the lines of a figure in one picture.
struct Drawing {
    std::shared_ptr<const Derivation> derivation;
    std::uint64_t seed = 0;
    double reveal = 1;
    Wind wind;
    Style style;
    View view;
    Size size;
    Size whole = size; ///< The size of the whole picture, when `size` is that of a tile.

    bool operator==(const Drawing&) const = default;
};

/// How the colour values of a drawing, from 0 to 1, are converted to light.
struct Coloring {
    Palette palette{{glm::dvec3(1)}};
    double shift = 0;
    double range = 1;
    double brightness = 1;
    double fill = 0; ///< The opacity of the fill.
    double fill_color = 0;

    /// Returns the palette position of a colour value.
    double place_of(double color) const;

    bool operator==(const Coloring&) const = default;
};

/// A stroke in pixel coordinates, with a width and a colour value at each end.
struct Line {
    Segment segment;
    glm::dvec2 width{0};
    glm::dvec2 color{0};
};

/// The lines and fill edges that one portion of the figure adds to the picture.
struct Primitives {
    std::vector<Line> lines; ///< Clipped a little outside the picture.
    /// In pixels. The edges of all portions together form closed loops around the filled area.
    std::vector<Segment> edges;

    void clear() {
        lines.clear();
        edges.clear();
    }
};

/// Converts a drawing into lines and fill edges in pixel coordinates, one portion at a time.
class LineBuilder {
public:
    explicit LineBuilder(Drawing drawing);

    /// Visits up to `visits` shapes, and appends their lines and edges.
    void advance(std::size_t visits, Primitives& primitives);

    bool done() const { return tracer_.done(); }
    double share_done() const { return tracer_.share_done(); }

private:
    Point pixel_of(Point point) const;
    double measured(Measure measure, const Stroke& stroke, double position) const;
    double color_at(const Stroke& stroke, double position) const;
    void add_line(const Stroke& stroke, const Segment& pixels, Primitives& primitives) const;
    void add_edge(Segment edge, Primitives& primitives);

    Drawing drawing_;
    double pixels_per_unit_;
    double width_;   ///< In pixels.
    double margin_;  ///< How many pixels outside the picture a line can lie and still touch it.
    double octaves_; ///< A zoomed view runs through the palette 2 to this power times.
    Tracer tracer_;
    std::vector<Stroke> strokes_;
    std::optional<Segment> outline_; ///< From the first to the last point of the edges so far.
};

/// Returns the fractions of `segment` at which it enters and leaves a rectangle, or nothing if it misses the
/// rectangle.
std::optional<glm::dvec2> clip_range(const Segment& segment, Point low, Point high);

/// Returns `edge` with the parts outside a rectangle moved onto the rectangle's border. The rectangle runs
/// from the origin to `corner`. Every point inside it keeps its winding number.
std::vector<Segment> clamped_edge(const Segment& edge, Point corner);

} // namespace fernlight::lines
