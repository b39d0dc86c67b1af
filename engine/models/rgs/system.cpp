#include "models/rgs/system.hpp"

#include "models/lines/pattern.hpp"

#include <algorithm>
#include <map>

namespace fernlight::rgs {
namespace {

constexpr std::size_t max_backward_states = 1024;

} // namespace

std::vector<Segment> segments_of(std::span<const Vector> vectors) {
    std::vector<Segment> segments(vectors.size());
    std::ranges::transform(vectors, segments.begin(), &Vector::segment);
    return segments;
}

std::vector<Vector> bent(std::vector<Vector> generator, double bend) {
    for (Vector& vector : generator) {
        vector.segment.from.y *= bend;
        vector.segment.to.y *= bend;
    }
    return generator;
}

std::optional<std::size_t> first_not_shrinking(std::span<const Vector> generator) {
    const auto found =
        std::ranges::find_if(generator, [](const Vector& one) { return one.segment.length() > 1 - 1e-9; });
    return found == generator.end() ? std::nullopt : std::optional<std::size_t>(found - generator.begin());
}

std::optional<std::vector<Step>> as_curve(std::span<const Vector> generator) {
    std::vector<Step> unused;
    for (std::size_t letter = 0; letter < generator.size(); ++letter) {
        unused.insert(unused.end(), {{letter, false}, {letter, true}});
    }
    const auto walked = [&](Step step) {
        const Segment& segment = generator[step.letter].segment;
        return step.backward ? segment.reversed() : segment;
    };
    std::vector<Step> steps;
    Point reached(0);
    while (!unused.empty()) {
        const auto next = std::ranges::find_if(unused, [&](Step step) {
            return glm::distance(walked(step).from, reached) <= lines::same_point;
        });
        if (next == unused.end()) {
            return std::nullopt;
        }
        reached = walked(steps.emplace_back(*next)).to;
        std::erase_if(unused, [&](Step step) { return step.letter == steps.back().letter; });
    }
    return glm::distance(reached, {1, 0}) <= lines::same_point ? std::optional(steps) : std::nullopt;
}

std::optional<double> dimension_of(const System& system) {
    const Automaton& automaton = system.automaton;
    const std::vector<bool> live = automaton.live_states();
    std::vector<lines::ScaledCopies> scaled_copies;
    for (std::size_t state = 0; state < automaton.states(); ++state) {
        for (std::size_t letter = 0; letter < automaton.letters(); ++letter) {
            if (const auto target = static_cast<std::size_t>(automaton.next[state][letter]); live[target]) {
                scaled_copies.push_back({state, target, system.generator[letter].segment.length()});
            }
        }
    }
    return lines::similarity_dimension(automaton.states(), scaled_copies);
}

/// Builds the shapes for one call of `derive`. A shape's own frame runs along the curve, so a vector that is
/// mirrored or points backward needs a separate shape.
class Deriver::ShapeBuilder {
public:
    ShapeBuilder(const Deriver& deriver, double bend)
        : deriver_(&deriver), generator_(bent(deriver.system_.generator, bend)),
          curve_(as_curve(deriver.system_.generator)) {
        const auto last = static_cast<float>(std::max<std::size_t>(generator_.size(), 2) - 1);
        for (std::size_t letter = 0; letter < generator_.size(); ++letter) {
            lines_.push_back(result.add_line({{1, 0}}, static_cast<float>(letter) / last));
        }
    }

    struct Node {
        int state = 0;
        int depth_left = 0;
        bool mirrored = false;
        bool backward = false;

        auto operator<=>(const Node&) const = default;
    };

    bool is_curve() const { return curve_.has_value(); }

    lines::ShapeId shape_of(const Node& node, std::size_t letter) {
        if (const int steps = deriver_->steps_to_accept_[node.state]; steps < 0 || steps > node.depth_left) {
            return deriver_->backward_.accepting[node.state] ? lines_[letter] : lines::no_shape;
        }
        if (const auto known = memo_.find(node); known != memo_.end()) {
            return known->second;
        }
        const lines::ShapeId shape = build_shape(node);
        return memo_[node] = shape;
    }

    lines::Derivation result;

private:
    lines::ShapeId build_shape(const Node& node) {
        const Segment base{{0, 0}, {1, 0}};
        const Vector frame{node.backward ? base.reversed() : base, node.mirrored};
        std::vector<Segment> pattern;
        std::vector<lines::ShapeId> shapes;
        for (std::size_t i = 0; i < generator_.size(); ++i) {
            const Step step = curve_ ? (*curve_)[node.backward ? generator_.size() - 1 - i : i] : Step{i};
            const Vector vector = frame.to_parent(generator_[step.letter]);
            const bool backward = node.backward != step.backward;
            pattern.push_back(backward ? vector.segment.reversed() : vector.segment);
            shapes.push_back(shape_of({deriver_->backward_.next[node.state][step.letter], node.depth_left - 1,
                                       vector.mirrored, backward},
                                      step.letter));
        }
        std::vector<lines::Part> parts = lines::parts_for(pattern, is_curve());
        for (lines::Part& part : parts) {
            part.shape = shapes[part.slot];
        }
        return result.add(std::move(parts));
    }

    const Deriver* deriver_;
    std::vector<Vector> generator_;
    std::optional<std::vector<Step>> curve_;
    std::vector<lines::ShapeId> lines_;
    std::map<Node, lines::ShapeId> memo_;
};

Deriver::Deriver(System system)
    : system_(std::move(system)), backward_(reversed(system_.automaton, max_backward_states)),
      steps_to_accept_(backward_.steps_to_accept()) {}

lines::Derivation Deriver::derive(int depth, double bend, const Vector& placing) const {
    ShapeBuilder builder(*this, bend);
    std::vector<Segment> initiator = segments_of(system_.initiator);
    for (Segment& segment : initiator) {
        segment = {placing.to_parent(segment.from), placing.to_parent(segment.to)};
    }
    std::vector<lines::Part> parts = lines::parts_for(initiator, true);
    for (lines::Part& part : parts) {
        part.shape = builder.shape_of({0, depth, system_.initiator[part.slot].mirrored}, 0);
        part.depth = 0;
        part.start = builder.is_curve() ? part.start : 0;
    }
    builder.result.root = builder.result.add(std::move(parts));
    return std::move(builder.result);
}

} // namespace fernlight::rgs
