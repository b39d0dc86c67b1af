#include "models/grammar/vector_mode.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/geometry/keyframes.hpp"
#include "models/lines/pattern.hpp"

#include <algorithm>

namespace fernlight::grammar {
namespace {

/// Returns the axiom's symbol if the axiom is a single symbol with no heading, and null otherwise.
const Symbol* polygon_symbol(const Grammar& grammar) {
    const Tokens& axiom = grammar.axiom.tokens;
    const Symbol* symbol = axiom.size() == 1 ? &grammar.symbols[axiom.front().symbol] : nullptr;
    return symbol != nullptr && symbol->heading.empty() ? symbol : nullptr;
}

/// Returns a chain of unit steps that starts at the origin, with one step for each token.
std::vector<Segment> steps_of(const Grammar& grammar, const Pose& pose, const Tokens& tokens) {
    std::vector<Segment> steps;
    Point reached(0);
    for (const Token& token : tokens) {
        const double degrees =
            pose.bend * interpolate_keyframes(grammar.symbols[token.symbol].heading, pose.loops);
        reached = steps.emplace_back(reached, reached + direction(degrees)).to;
    }
    return steps;
}

/// Returns the steps, rotated and scaled to end at (1, 0). A chain that returns to its start is left
/// unchanged.
std::vector<Segment> pattern_of(const Grammar& grammar, const Pose& pose, const Tokens& tokens) {
    std::vector<Segment> steps = steps_of(grammar, pose, tokens);
    if (const Point end = steps.empty() ? Point(0) : steps.back().to; glm::length(end) > 1e-6) {
        for (Segment& step : steps) {
            step = {over(step.from, end), over(step.to, end)};
        }
    }
    return steps;
}

/// Returns a regular polygon in the unit circle, with a horizontal bottom side. Its edges run clockwise, so a
/// left turn leads outward.
std::vector<Segment> polygon_of(std::size_t sides) {
    const auto corner = [&](std::size_t i) {
        return direction(-90 - (360 * static_cast<double>(i % sides) + 180) / static_cast<double>(sides));
    };
    std::vector<Segment> edges(sides);
    for (std::size_t i = 0; i < sides; ++i) {
        edges[i] = {corner(i), corner(i + 1)};
    }
    return edges;
}

void require_headings(const Grammar& grammar, const Successor& successor) {
    for (const Token& token : successor.tokens) {
        if (const Symbol& symbol = grammar.symbols[token.symbol]; symbol.heading.empty()) {
            fail("'{}' has no heading; give it one in 'heading', or use mode = \"turtle\"", symbol.name);
        }
    }
}

class VectorDeriver {
public:
    VectorDeriver(const Grammar& grammar, const Pose& pose) : grammar_(&grammar), pose_(pose) {
        for (int i = 0; i < std::ssize(grammar.symbols); ++i) {
            const Symbol& symbol = grammar.symbols[i];
            shapes_.push_back(result_.add_line({{1, 0}}, symbol_color(grammar, i)));
            productions_.push_back(symbol.heading.empty() ? Productions() : productions_of(symbol));
        }
    }

    lines::Derivation derive(int depth) && {
        const Symbol* polygon = polygon_symbol(*grammar_);
        for (int level = polygon != nullptr ? 1 : 0; level < depth; ++level) {
            std::vector<lines::ShapeId> deeper = shapes_;
            for (std::size_t i = 0; i < shapes_.size(); ++i) {
                deeper[i] = productions_[i].empty() ? shapes_[i]
                                                    : add(productions_[i], grammar_->symbols[i].successors);
            }
            shapes_ = deeper;
        }
        const std::span<const Successor> successors =
            polygon != nullptr ? std::span(polygon->successors) : std::span(&grammar_->axiom, 1);
        Productions whole =
            polygon != nullptr
                ? productions_of(*polygon)
                : Productions{
                      {1, lines::parts_for(pattern_of(*grammar_, pose_, grammar_->axiom.tokens), true)}};
        for (lines::Production& production : whole) {
            for (lines::Part& part : production.parts) {
                const lines::PointPair turn{direction(pose_.degrees)};
                part.offset = turn * part.offset;
                part.turn = turn * part.turn;
                part.depth = 0;
            }
        }
        result_.root = polygon != nullptr && depth == 0 ? lines::no_shape : add(whole, successors);
        return std::move(result_);
    }

private:
    using Productions = std::vector<lines::Production>;

    Productions productions_of(const Symbol& symbol) const {
        Productions productions;
        for (const double probability : probabilities_of(symbol, pose_)) {
            const Tokens& tokens = symbol.successors[productions.size()].tokens;
            const std::vector<Segment> pattern =
                symbol.heading.empty() ? polygon_of(tokens.size()) : pattern_of(*grammar_, pose_, tokens);
            productions.push_back({probability, lines::parts_for(pattern, true)});
        }
        return productions;
    }

    lines::ShapeId add(Productions productions, std::span<const Successor> successors) {
        for (std::size_t i = 0; i < productions.size(); ++i) {
            for (lines::Part& part : productions[i].parts) {
                part.shape = shapes_[successors[i].tokens[part.slot].symbol];
            }
        }
        return result_.add(productions);
    }

    const Grammar* grammar_;
    Pose pose_;
    lines::Derivation result_;
    std::vector<Productions> productions_; ///< For each symbol.
    std::vector<lines::ShapeId> shapes_;   ///< For each symbol, at the depth reached so far.
};

} // namespace

void check_vectors(const Grammar& grammar, const Pose& pose) {
    const Symbol* polygon = polygon_symbol(grammar);
    if (polygon == nullptr || polygon->successors.empty()) {
        with_location({"", grammar.axiom.line}, [&] { require_headings(grammar, grammar.axiom); });
    }
    for (const Symbol& symbol : grammar.symbols) {
        for (const Successor& successor : symbol.successors) {
            with_location({"", successor.line}, [&] {
                require_headings(grammar, successor);
                const std::size_t count = successor.tokens.size();
                if (&symbol == polygon && count < 3) {
                    fail("'{}' has no heading, so '{}' is a polygon, and needs three sides or more",
                         symbol.name, excerpt(successor.text));
                }
                if (!symbol.heading.empty() && count > 1 &&
                    glm::length(steps_of(grammar, pose, successor.tokens).back().to) < 1 + 1e-9) {
                    fail("'{}' does not shrink: the distance between its ends must be more than one step",
                         excerpt(successor.text));
                }
            });
        }
    }
}

lines::Derivation derive_vectors(const Grammar& grammar, const Pose& pose, int depth) {
    return VectorDeriver(grammar, pose).derive(depth);
}

std::optional<double> vector_dimension(const Grammar& grammar, const Pose& pose) {
    // Every symbol that ever occurs does so within as many levels as there are symbols.
    std::vector<bool> occurs(grammar.symbols.size());
    for (int depth = 0; depth <= std::ssize(occurs); ++depth) {
        for (std::size_t i = 0; const double count : expected_symbols(grammar, pose, depth)) {
            occurs[i] = occurs[i] || count > 0;
            ++i;
        }
    }
    std::vector<lines::ScaledCopies> scaled_copies;
    for (std::size_t parent = 0; parent < grammar.symbols.size(); ++parent) {
        const Symbol& symbol = grammar.symbols[parent];
        for (std::size_t choice = 0; const double probability : probabilities_of(symbol, pose)) {
            const Tokens& tokens = symbol.successors[choice++].tokens;
            const std::vector<Segment> pattern = pattern_of(grammar, pose, tokens);
            for (std::size_t i = 0; i < tokens.size() && occurs[parent] && !symbol.heading.empty(); ++i) {
                scaled_copies.push_back(
                    {parent, static_cast<std::size_t>(tokens[i].symbol), pattern[i].length(), probability});
            }
        }
    }
    return lines::similarity_dimension(grammar.symbols.size(), scaled_copies);
}

} // namespace fernlight::grammar
