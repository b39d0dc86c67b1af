#include "models/lines/tracer.hpp"

#include <algorithm>
#include <ranges>

namespace fernlight::lines {
namespace {

Stroke portion_of(Stroke stroke, double from, double to) {
    stroke.segment = {stroke.segment.at(from), stroke.segment.at(to)};
    stroke.position = stroke.position[0] + (stroke.position[1] - stroke.position[0]) * glm::dvec2(from, to);
    return stroke;
}

} // namespace

Tracer::Tracer(const Derivation& derivation, std::uint64_t seed, const TraceOptions& options, float first_pen)
    : derivation_(&derivation), options_(options) {
    if (const Shape& whole = derivation.whole(); whole.choices > 0 && options.reveal > 0) {
        levels_.push_back({{.placed = Placed::whole(derivation, seed),
                            .span = 1 / (whole.farthest + 1e-300),
                            .pen = first_pen},
                           derivation.parts_at(whole, seed)});
    }
    options_.reveal = options.reveal < 1 ? options.reveal : HUGE_VAL; // Rounding must not cut off the end.
}

bool Tracer::in_view(const Placed& placed, double scale) const {
    if (!options_.window) {
        return true;
    }
    Point center = placed.at(placed.shape->center);
    center = options_.wind.is_active() ? options_.wind.displaced(center) : center;
    const double radius = scale * placed.shape->radius * options_.wind.stretch();
    const Point gap = center - glm::clamp(center, Point(options_.window->low), Point(options_.window->high));
    return glm::dot(gap, gap) <= radius * radius;
}

void Tracer::emit(Stroke stroke, std::vector<Stroke>& strokes) const {
    if (const glm::dvec2 position = stroke.position; position[1] > options_.reveal) {
        stroke = portion_of(stroke, 0, (options_.reveal - position[0]) / (position[1] - position[0]));
    }
    const Wind& wind = options_.wind;
    if (!wind.is_active()) {
        strokes.push_back(stroke);
        return;
    }
    const int pieces =
        1 + static_cast<int>(std::min(stroke.segment.length() / wind.longest_segment(), 100.0));
    for (int i = 0; i < pieces; ++i) {
        Segment& piece =
            strokes.emplace_back(portion_of(stroke, 1.0 * i / pieces, (i + 1.0) / pieces)).segment;
        piece = {wind.displaced(piece.from), wind.displaced(piece.to)};
    }
}

void Tracer::visit_shape(const Visit& visit, std::vector<Stroke>& strokes) {
    const Placed& placed = visit.placed;
    const Shape& shape = *placed.shape;
    const double scale = placed.scale();
    const bool seen = in_view(placed, scale);
    if (visit.start >= options_.reveal || (!seen && !options_.keeps_chords)) {
        return;
    }
    const double size = scale * shape.size;
    const double last = visit.start + visit.span * shape.farthest;
    // A shape that contains the end of a partly revealed curve is subdivided even when it is out of view.
    const bool needs_detail = seen || last > options_.reveal;
    if (shape.choices > 0 && needs_detail && size > options_.finest) {
        levels_.push_back({visit, derivation_->parts_at(shape, placed.path)});
        return;
    }
    emit({seen ? Segment{placed.at(shape.proxy[0]), placed.at(shape.proxy[1])}
               : Segment{placed.origin, placed.at(shape.end)},
          {visit.start, last},
          &shape,
          scale,
          (visit.depth + shape.mean_depth) / std::max(derivation_->whole().deepest, 1.0F),
          visit.ink,
          visit.pen,
          seen},
         strokes);
}

void Tracer::advance(std::size_t visits, std::vector<Stroke>& strokes) {
    for (; visits > 0 && !done(); --visits) {
        Level& level = levels_.back();
        if (level.next == level.parts.size()) {
            levels_.pop_back();
            continue;
        }
        const Visit& parent = level.parent;
        const Part& part = level.parts[level.next++];
        visit_shape({parent.placed.into(*derivation_, part), parent.start + parent.span * part.start,
                     parent.span * part.span, parent.depth + part.depth, parent.ink * part.ink,
                     part.sets_pen ? part.pen : parent.pen + part.pen},
                    strokes);
    }
}

double Tracer::share_done() const {
    double share = 1;
    for (const Level& level : levels_ | std::views::reverse) {
        share = (static_cast<double>(level.next) - 1 + share) / static_cast<double>(level.parts.size() + 1);
    }
    return std::max(share, 0.0);
}

} // namespace fernlight::lines
