#include "models/lines/tracer.hpp"

#include <algorithm>
#include <ranges>

namespace fernlight::lines {
namespace {

Stroke stretch_of(Stroke stroke, double from, double to) {
    stroke.segment = {stroke.segment.at(from), stroke.segment.at(to)};
    stroke.position = stroke.position[0] + (stroke.position[1] - stroke.position[0]) * glm::dvec2(from, to);
    return stroke;
}

} // namespace

Tracer::Tracer(const Derivation& derivation, std::uint64_t seed, const Sight& sight, float first_pen)
    : derivation_(&derivation), sight_(sight) {
    if (const Shape& whole = derivation.whole(); whole.choices > 0 && sight.reveal > 0) {
        levels_.push_back({{.placed = Placed::whole(derivation, seed),
                            .span = 1 / (whole.farthest + 1e-300),
                            .pen = first_pen},
                           derivation.parts_at(whole, seed)});
    }
    sight_.reveal = sight.reveal < 1 ? sight.reveal : HUGE_VAL; // Rounding must not cut off the end.
}

bool Tracer::in_view(const Placed& placed, double scale) const {
    if (!sight_.window) {
        return true;
    }
    Point center = placed.at(placed.shape->center);
    center = sight_.wind.blows() ? sight_.wind.carried(center) : center;
    const double radius = scale * placed.shape->radius * sight_.wind.stretch();
    const Point gap = center - glm::clamp(center, Point(sight_.window->low), Point(sight_.window->high));
    return glm::dot(gap, gap) <= radius * radius;
}

void Tracer::emit(Stroke stroke, std::vector<Stroke>& strokes) const {
    if (const glm::dvec2 position = stroke.position; position[1] > sight_.reveal) {
        stroke = stretch_of(stroke, 0, (sight_.reveal - position[0]) / (position[1] - position[0]));
    }
    const Wind& wind = sight_.wind;
    if (!wind.blows()) {
        strokes.push_back(stroke);
        return;
    }
    const int pieces =
        1 + static_cast<int>(std::min(stroke.segment.length() / wind.longest_segment(), 100.0));
    for (int i = 0; i < pieces; ++i) {
        Segment& piece =
            strokes.emplace_back(stretch_of(stroke, 1.0 * i / pieces, (i + 1.0) / pieces)).segment;
        piece = {wind.carried(piece.from), wind.carried(piece.to)};
    }
}

void Tracer::look_at(const Visit& visit, std::vector<Stroke>& strokes) {
    const Placed& placed = visit.placed;
    const Shape& shape = *placed.shape;
    const double scale = placed.scale();
    const bool seen = in_view(placed, scale);
    if (visit.start >= sight_.reveal || (!seen && !sight_.keeps_chords)) {
        return;
    }
    const double size = scale * shape.size;
    const double last = visit.start + visit.span * shape.farthest;
    // The end of a curve that draws itself must be found, even out of view.
    const bool matters = seen || last > sight_.reveal;
    if (shape.choices > 0 && matters && size > sight_.finest) {
        levels_.push_back({visit, derivation_->parts_at(shape, placed.path)});
        return;
    }
    emit({seen ? Segment{placed.at(shape.stand_in[0]), placed.at(shape.stand_in[1])}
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
        look_at({parent.placed.into(*derivation_, part), parent.start + parent.span * part.start,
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
