#pragma once

#include "models/geometry/view.hpp"
#include "models/lines/tracer.hpp"
#include "models/palette/palette.hpp"

#include <memory>

namespace fernlight::lines {

/// What a colour or a width follows.
enum class Measure : std::uint8_t { position, depth, symbol, pen, index };

/// Fractint's colour numbers that span the palette.
struct PenRange {
    float low = 0;
    float span = 1;

    bool operator==(const PenRange&) const = default;
};

struct Style {
    double width = 1.5; ///< Thousandths of the picture's height.
    double taper = 1;   ///< The factor on the width where its measure is 1.
    Measure width_by = Measure::depth;
    Measure color_by = Measure::position;
    PenRange pens;
    double detail = 1; ///< A shape of this many pixels is one stroke.
    bool fills = false;
    bool keeps_ink = true; ///< Whether such a stroke is widened to be as bright as its shape.

    bool operator==(const Style&) const = default;
};

/// A figure at one instant, as one picture shows it.
struct Drawing {
    std::shared_ptr<const Derivation> derivation;
    std::uint64_t seed = 0;
    double reveal = 1;
    Wind wind;
    Style style;
    View view;
    Size size;
    Size whole = size; ///< Of the picture, if this is only a part of it.

    bool operator==(const Drawing&) const = default;
};

/// How a drawing's colours become light.
struct Inks {
    Palette palette{{glm::dvec3(1)}};
    double shift = 0;
    double range = 1;
    double brightness = 1;
    double fill = 0; ///< Its opacity.
    double fill_color = 0;

    /// Where a colour from 0 to 1 is in the palette.
    double place_of(double color) const;

    bool operator==(const Inks&) const = default;
};

/// A stroke in pixels. It has a width and a colour at each end.
struct Line {
    Segment segment;
    glm::dvec2 width{0};
    glm::dvec2 color{0};
};

/// What a stretch of the figure adds to the picture.
struct Marks {
    std::vector<Line> lines; ///< Cut off a little outside the picture.
    /// In pixels. All of them together wind around what is filled.
    std::vector<Segment> edges;

    void clear() {
        lines.clear();
        edges.clear();
    }
};

/// Turns a drawing into marks, a stretch at a time.
class Draughtsman {
public:
    explicit Draughtsman(Drawing drawing);

    /// Looks at up to `visits` shapes, and appends their marks.
    void advance(std::size_t visits, Marks& marks);

    bool done() const { return tracer_.done(); }
    double share_done() const { return tracer_.share_done(); }

private:
    Point pixel_of(Point point) const;
    double measured(Measure measure, const Stroke& stroke, double position) const;
    double color_at(const Stroke& stroke, double position) const;
    void add_line(const Stroke& stroke, const Segment& pixels, Marks& marks) const;
    void add_edge(Segment edge, Marks& marks);

    Drawing drawing_;
    double pixels_per_unit_;
    double width_;   ///< Pixels.
    double margin_;  ///< Pixels outside the picture from which a line can reach into it.
    double octaves_; ///< A close view goes through the palette 2 to this power times.
    Tracer tracer_;
    std::vector<Stroke> strokes_;
    std::optional<Segment> outline_; ///< From the first point of the edges so far to their last.
};

/// The shares of `segment` at which it enters and leaves a rectangle; absent if it misses it.
std::optional<glm::dvec2> stretch_within(const Segment& segment, Point low, Point high);

/// `edge`, with whatever is outside the rectangle from the origin to `corner` moved onto its border. That
/// leaves the winding number of every point inside as it is.
std::vector<Segment> pressed_into(const Segment& edge, Point corner);

} // namespace fernlight::lines
