#include "models/lines/drawing.hpp"

#include <algorithm>

namespace fernlight::lines {
namespace {

TraceOptions trace_options_for(const Drawing& drawing, double width, double margin) {
    const double pitch = drawing.view.height / drawing.size.height;
    const glm::dvec3 center(drawing.view.center, 0);
    const glm::dvec3 half = pitch * (glm::dvec3(drawing.size.width, drawing.size.height, 0) / 2.0 + margin);
    // A wide line hides detail that is much smaller than its width.
    const double hidden_pixels = std::max(width * std::min(drawing.style.taper, 1.0) / 16, 1.0);
    return {Box{center - half, center + half}, pitch * drawing.style.detail * hidden_pixels,
            drawing.style.fills, drawing.reveal, drawing.wind};
}

double octaves_of(const Drawing& drawing) {
    constexpr double max_octaves = 44; // A position has too few bits for more.
    const Shape& whole = drawing.derivation->whole();
    const double height = drawing.view.height * (1.0 * drawing.whole.height / drawing.size.height);
    const double zoom = whole.radius / std::max(drawing.whole.aspect(), 1.0) / height;
    const double positions = std::min(std::pow(zoom, whole.dimension), whole.segments);
    return std::min(std::log2(std::max(positions, 1.0)), max_octaves);
}

/// Returns the factor by which a proxy stroke must be widened to cover the same area as its shape. `widths`
/// is the shape's size in line widths. The area follows from the shape's length, measured with a ruler as
/// long as the line is wide. The stroke is also at least as thick as the shape itself.
double widening(const Shape& shape, double widths) {
    const double roughness = shape.dimension - 1;
    const double longest = shape.length / (shape.proxy_length() + 1e-300);
    const double by_length = widths > 1 ? std::min(longest, std::pow(widths, roughness)) : 1;
    return std::max(by_length,
                    std::min(1 + 0.6 * roughness * roughness * widths * (1 - 1 / longest), longest));
}

} // namespace

double Coloring::place_of(double color) const { return mirrored_place(0.5 + shift + range * (color - 0.5)); }

std::optional<glm::dvec2> clip_range(const Segment& segment, Point low, Point high) {
    glm::dvec2 shares(0, 1);
    for (int axis = 0; axis < 2; ++axis) {
        const double from = segment.from[axis];
        const double to = segment.to[axis];
        if (std::max(from, to) < low[axis] || std::min(from, to) > high[axis]) {
            return std::nullopt;
        }
        if (std::min(from, to) < low[axis] || std::max(from, to) > high[axis]) {
            const double at_low = (low[axis] - from) / (to - from);
            const double at_high = (high[axis] - from) / (to - from);
            shares = {std::max(shares[0], std::min(at_low, at_high)),
                      std::min(shares[1], std::max(at_low, at_high))};
        }
    }
    return shares[0] <= shares[1] ? std::optional(shares) : std::nullopt;
}

std::vector<Segment> clamped_edge(const Segment& edge, Point corner) {
    const auto clamped = [&](Point point) { return glm::clamp(point, Point(0), corner); };
    if (clamped(edge.from) == edge.from && clamped(edge.to) == edge.to) {
        return {edge};
    }
    std::vector<double> shares;
    for (int axis = 0; axis < 2; ++axis) {
        for (const double border : {0.0, corner[axis]}) {
            if ((edge.from[axis] < border) != (edge.to[axis] < border)) {
                shares.push_back((border - edge.from[axis]) / edge.span()[axis]);
            }
        }
    }
    std::ranges::sort(shares);
    std::vector<Segment> pieces;
    Point reached = clamped(edge.from);
    for (const double share : shares) {
        reached = pieces.emplace_back(reached, clamped(edge.at(share))).to;
    }
    pieces.emplace_back(reached, clamped(edge.to));
    return pieces;
}

LineBuilder::LineBuilder(Drawing drawing)
    : drawing_(std::move(drawing)), pixels_per_unit_(drawing_.size.height / drawing_.view.height),
      width_(drawing_.style.width * drawing_.whole.height / 1000),
      margin_(2 + drawing_.style.detail + width_ * std::max(drawing_.style.taper, 1.0) / 2),
      octaves_(octaves_of(drawing_)),
      tracer_(*drawing_.derivation, drawing_.seed, trace_options_for(drawing_, width_, margin_),
              drawing_.style.pens.low) {}

Point LineBuilder::pixel_of(Point point) const {
    return conjugate(point - drawing_.view.center) * pixels_per_unit_ +
           Point(drawing_.size.width, drawing_.size.height) / 2.0;
}

double LineBuilder::measured(Measure measure, const Stroke& stroke, double position) const {
    const PenRange& pens = drawing_.style.pens;
    switch (measure) {
    case Measure::depth: return stroke.depth;
    case Measure::symbol: return stroke.shape->symbol;
    case Measure::pen: return mirrored_place((stroke.pen - pens.low) / pens.span);
    case Measure::index: return glm::mod(stroke.pen, 256.0F) / 255;
    case Measure::position: break;
    }
    return position;
}

double LineBuilder::color_at(const Stroke& stroke, double position) const {
    if (drawing_.style.color_by != Measure::position || octaves_ == 0) {
        return measured(drawing_.style.color_by, stroke, position);
    }
    const double coarse = std::ldexp(position, static_cast<int>(octaves_));
    return std::lerp(mirrored_place(coarse), mirrored_place(2 * coarse),
                     glm::smoothstep(0.0, 1.0, glm::fract(octaves_)));
}

void LineBuilder::add_line(const Stroke& stroke, const Segment& pixels, Primitives& primitives) const {
    const std::optional<glm::dvec2> shares =
        clip_range(pixels, Point(-margin_), Point(drawing_.size.width, drawing_.size.height) + margin_);
    if (!shares) {
        return;
    }
    const Style& style = drawing_.style;
    Line line{{pixels.at((*shares)[0]), pixels.at((*shares)[1])}, glm::dvec2(width_ * stroke.ink)};
    for (int end = 0; end < 2; ++end) {
        const double position = glm::mix(stroke.position[0], stroke.position[1], (*shares)[end]);
        line.color[end] = color_at(stroke, position);
        line.width[end] *=
            style.taper == 1 ? 1 : std::pow(style.taper, measured(style.width_by, stroke, position));
    }
    if (style.keeps_ink && stroke.shape->dimension > 1 && line.width[0] > 0) {
        line.width *= widening(*stroke.shape, pixels_per_unit_ * stroke.scale * stroke.shape->proxy_length() /
                                                  line.width[0]);
    }
    primitives.lines.push_back(line);
}

/// Closes a gap in the outline with two edges through the outline's first point. In a closed figure, these
/// extra edges cancel each other.
void LineBuilder::add_edge(Segment edge, Primitives& primitives) {
    Segment& outline = outline_ ? *outline_ : outline_.emplace(edge.from, edge.from);
    if (glm::distance(outline.to, edge.from) < 0.05) {
        edge.from = outline.to;
    } else {
        primitives.edges.push_back(outline.reversed());
        primitives.edges.push_back({outline.from, edge.from});
    }
    primitives.edges.push_back(edge);
    outline.to = edge.to;
}

void LineBuilder::advance(std::size_t visits, Primitives& primitives) {
    strokes_.clear();
    tracer_.advance(visits, strokes_);
    for (const Stroke& stroke : strokes_) {
        const Segment pixels{pixel_of(stroke.segment.from), pixel_of(stroke.segment.to)};
        if (stroke.in_view) {
            add_line(stroke, pixels, primitives);
        }
        if (drawing_.style.fills) {
            add_edge(pixels, primitives);
        }
    }
    if (done() && outline_) {
        primitives.edges.push_back(outline_->reversed());
        outline_.reset();
    }
}

} // namespace fernlight::lines
