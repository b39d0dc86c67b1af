#include "models/grammar/turtle_mode.hpp"

#include "models/geometry/keyframes.hpp"

#include <algorithm>
#include <array>

namespace fernlight::grammar {
namespace {

using lines::PointPair;

/// The turtle's state, relative to its state at the start of a string. It therefore also describes the
/// string's effect on the turtle.
struct Turtle {
    PointPair place;
    glm::dvec2 degrees{0}; ///< The two headings.
    double log_step = 0;
    double travelled = 0;
    float pen = 0;
    bool sets_pen = false;
    bool flipped = false; ///< This field alone is absolute.
    float depth = 0;
};

struct Effect {
    lines::ShapeId shape = lines::no_shape;
    Turtle after;
};

/// Returns, for each symbol, whether it or any symbol derived from it has more than one successor.
std::vector<bool> stochastic_symbols(const Grammar& grammar) {
    std::vector<bool> stochastic(grammar.symbols.size());
    const auto leads_to_choice = [&](const Token& token) {
        return token.kind == Token::Kind::symbol && stochastic[token.symbol];
    };
    for (std::vector<bool> before; before != stochastic;) {
        before = stochastic;
        for (std::size_t i = 0; i < stochastic.size(); ++i) {
            const std::vector<Successor>& successors = grammar.symbols[i].successors;
            stochastic[i] =
                successors.size() > 1 ||
                (successors.size() == 1 && std::ranges::any_of(successors[0].tokens, leads_to_choice));
        }
    }
    return stochastic;
}

/// How far the last level has grown. While a symbol grows into its successor, the successor's commands act
/// only partly.
struct Growth {
    double amount = 1;
    /// The length of the steps outside brackets. At first they divide the symbol's own step among them.
    double trunk_step = 1;
    float trunk_ink = 1; ///< 1 if the symbol draws, and 0 otherwise.
};

class TurtleDeriver {
public:
    TurtleDeriver(const Grammar& grammar, const Pose& pose, double depth)
        : grammar_(&grammar), pose_(pose),
          angle_(pose.bend * interpolate_keyframes(grammar.angle, pose.loops)),
          levels_(static_cast<int>(std::ceil(depth))), last_amount_(depth - levels_ + 1),
          stochastic_(stochastic_symbols(grammar)),
          memo_(grammar.symbols.size() * static_cast<std::size_t>(levels_ + 1)) {
        const double divisions = grammar.angle.size() == 1 ? 360 / std::abs(grammar.angle[0]) : 0;
        if (std::abs(std::remainder(divisions - 1, 2)) < 1e-6) {
            about_turn_degrees_ = 180 - 180 / divisions;
        }
        for (int i = 0; i < std::ssize(grammar.symbols); ++i) {
            probabilities_.push_back(probabilities_of(grammar.symbols[i], pose));
            lines_.push_back(result_.add_line(step_of(grammar.symbols[i], 1), symbol_color(grammar, i)));
        }
    }

    lines::Derivation derive(std::uint64_t seed) && {
        Turtle turtle{.degrees = glm::dvec2(pose_.degrees)};
        std::vector<lines::Part> parts;
        walk(grammar_->axiom.tokens, levels_, seed, {}, turtle, parts);
        result_.root = result_.add(std::move(parts), turtle.place);
        return std::move(result_);
    }

private:
    static PointPair step_of(const Symbol& symbol, double length) {
        return symbol.uses_second_heading() ? PointPair{Point(0), {length, 0}} : PointPair{{length, 0}};
    }

    static PointPair axes_of(const Turtle& turtle) {
        const double step = turtle.log_step == 0 ? 1 : std::exp(turtle.log_step);
        return {step * direction(turtle.degrees[0]), step * direction(turtle.degrees[1])};
    }

    static lines::Part part_at(const Turtle& turtle, lines::ShapeId shape, double length = 1) {
        const PointPair axes = axes_of(turtle) * PointPair{{length, 0}, {length, 0}};
        return {.offset = turtle.place,
                .turn = axes,
                .start = turtle.travelled,
                .span = glm::length(axes.first),
                .shape = shape,
                .depth = turtle.depth,
                .pen = turtle.pen,
                .sets_pen = turtle.sets_pen};
    }

    /// Snaps headings that are nearly whole multiples of the angle, and scales that are nearly 1. Otherwise
    /// rounding errors would multiply at every level.
    Turtle snapped(Turtle turtle) const {
        for (int i = 0; i < 2; ++i) {
            const double degrees = std::remainder(turtle.degrees[i], 360);
            const double unit = i == 0 && std::abs(angle_) > 1e-6 ? angle_ : 1;
            const double whole = unit * std::nearbyint(degrees / unit);
            turtle.degrees[i] = std::abs(degrees - whole) < 1e-9 ? whole : degrees;
        }
        turtle.log_step = std::abs(turtle.log_step) < 1e-12 ? 0 : turtle.log_step;
        return turtle;
    }

    void step(int index, double amount, double length, float ink, Turtle& turtle,
              std::vector<lines::Part>& parts) const {
        const Symbol& symbol = grammar_->symbols[index];
        if (!symbol.heading.empty()) {
            turtle.degrees[0] += (turtle.flipped ? -amount : amount) * pose_.bend *
                                 interpolate_keyframes(symbol.heading, pose_.loops);
        }
        if (!symbol.steps() || length == 0) {
            return;
        }
        lines::Part part = part_at(turtle, lines_[index], length);
        part.ink = ink;
        turtle.place = turtle.place + part.turn * step_of(symbol, 1);
        turtle.travelled += part.span;
        if (ink > 0) {
            parts.push_back(part);
        }
    }

    void execute(const Token& token, double amount, Turtle& turtle) const {
        const double turning = (turtle.flipped ? -amount : amount) * token.amount;
        switch (token.kind) {
        case Token::Kind::turn: turtle.degrees[0] += turning * angle_; break;
        case Token::Kind::turn_about: turtle.degrees[0] += amount * about_turn_degrees_; break;
        case Token::Kind::turn_second: turtle.degrees[1] += turning * pose_.bend; break;
        case Token::Kind::flip: turtle.flipped = !turtle.flipped; break;
        case Token::Kind::scale: turtle.log_step += amount * token.amount; break;
        case Token::Kind::set_pen:
            turtle.sets_pen = true;
            turtle.pen = static_cast<float>(token.amount);
            break;
        case Token::Kind::add_pen: turtle.pen += static_cast<float>(amount * token.amount); break;
        default: break;
        }
    }

    static void apply_effect(const Effect& effect, Turtle& turtle, std::vector<lines::Part>& parts) {
        const Turtle& after = effect.after;
        const lines::Part& part = parts.emplace_back(part_at(turtle, effect.shape));
        turtle.place = turtle.place + part.turn * after.place;
        turtle.travelled += part.span * after.travelled;
        turtle.degrees += after.degrees;
        turtle.log_step += after.log_step;
        turtle.pen = after.sets_pen ? after.pen : turtle.pen + after.pen;
        turtle.sets_pen = turtle.sets_pen || after.sets_pen;
        turtle.flipped = after.flipped;
    }

    void walk(const Tokens& tokens, int levels, std::uint64_t path, const Growth& growth, Turtle& turtle,
              std::vector<lines::Part>& parts) {
        std::vector<Turtle> saved;
        for (std::uint32_t slot = 0; slot < tokens.size(); ++slot) {
            const Token& token = tokens[slot];
            const bool on_trunk = saved.empty();
            const double amount = on_trunk ? growth.amount : 1;
            if (token.kind == Token::Kind::push) {
                saved.push_back(turtle);
                turtle.depth += static_cast<float>(growth.amount);
            } else if (token.kind == Token::Kind::pop) {
                turtle = saved.back();
                saved.pop_back();
            } else if (token.kind != Token::Kind::symbol) {
                execute(token, amount, turtle);
            } else if (const Symbol& symbol = grammar_->symbols[token.symbol];
                       levels > 0 && !symbol.successors.empty()) {
                apply_effect(effect_of(token.symbol, levels, turtle.flipped, lines::path_through(path, slot)),
                             turtle, parts);
            } else {
                const float first_ink = on_trunk ? growth.trunk_ink : 0;
                const float ink =
                    std::lerp(first_ink, symbol.draws() ? 1.0F : 0.0F,
                              symbol.draws() ? std::min(4 * static_cast<float>(growth.amount), 1.0F)
                                             : static_cast<float>(growth.amount));
                step(token.symbol, amount, on_trunk ? growth.trunk_step : growth.amount, ink, turtle, parts);
            }
        }
    }

    int trunk_steps(const Tokens& tokens) const {
        int steps = 0;
        for (int open = 0; const Token& token : tokens) {
            open += static_cast<int>(token.kind == Token::Kind::push) -
                    static_cast<int>(token.kind == Token::Kind::pop);
            steps += open == 0 && token.kind == Token::Kind::symbol && grammar_->symbols[token.symbol].steps()
                         ? 1
                         : 0;
        }
        return steps;
    }

    Effect rewritten(int index, int levels, bool flipped, std::uint64_t path) {
        const Symbol& symbol = grammar_->symbols[index];
        const Tokens& tokens =
            symbol.successors[lines::pick(probabilities_[index], std::identity(), path)].tokens;
        Turtle turtle{.flipped = flipped};
        std::vector<lines::Part> parts;
        Growth growth;
        if (levels == 1 && last_amount_ < 1) {
            // If the successor has steps outside brackets, they replace the symbol's step. Otherwise that
            // step shrinks away.
            const int trunk_count = symbol.steps() ? trunk_steps(tokens) : 0;
            const float ink = symbol.draws() ? 1 : 0;
            growth = {last_amount_, std::lerp(trunk_count > 0 ? 1.0 / trunk_count : 0, 1.0, last_amount_),
                      ink};
            step(index, 1 - last_amount_, trunk_count > 0 ? 0 : 1 - last_amount_, ink, turtle, parts);
        }
        walk(tokens, levels - 1, path, growth, turtle, parts);
        return {result_.add(std::move(parts), turtle.place), snapped(turtle)};
    }

    Effect effect_of(int symbol, int levels, bool flipped, std::uint64_t path) {
        if (stochastic_[symbol]) {
            return rewritten(symbol, levels, flipped, path);
        }
        std::optional<Effect>& known = memo_[levels * grammar_->symbols.size() + symbol][flipped ? 1 : 0];
        if (!known) {
            known = rewritten(symbol, levels, flipped, path);
        }
        return *known;
    }

    const Grammar* grammar_;
    Pose pose_;
    double angle_;
    double about_turn_degrees_ = 180;
    int levels_;
    double last_amount_;
    std::vector<bool> stochastic_;
    std::vector<std::vector<double>> probabilities_;
    std::vector<lines::ShapeId> lines_;
    /// Indexed by level and symbol, and then by whether the turtle is flipped.
    std::vector<std::array<std::optional<Effect>, 2>> memo_;
    lines::Derivation result_;
};

bool scales_its_step(const Grammar& grammar) {
    return std::ranges::any_of(grammar.symbols, [](const Symbol& symbol) {
        return std::ranges::any_of(symbol.successors, [](const Successor& successor) {
            return std::ranges::count(successor.tokens, Token::Kind::scale, &Token::kind) > 0;
        });
    });
}

} // namespace

lines::Derivation derive_turtle(const Grammar& grammar, const Pose& pose, double depth, std::uint64_t seed) {
    return TurtleDeriver(grammar, pose, depth).derive(seed);
}

double expected_parts(const Grammar& grammar, const Pose& pose, int depth) {
    const std::vector<bool> stochastic = stochastic_symbols(grammar);
    std::vector<double> parts(stochastic.size()); // The parts in each symbol, after `level` levels.
    const auto within = [&](const Tokens& tokens) {
        double sum = 0;
        for (const Token& token : tokens) {
            sum += token.kind == Token::Kind::symbol ? 1 + parts[token.symbol] : 0;
        }
        return sum;
    };
    for (int level = 0; level < depth && grammar.is_stochastic(); ++level) {
        std::vector<double> deeper(parts.size());
        for (std::size_t i = 0; i < parts.size(); ++i) {
            for (std::size_t choice = 0;
                 const double probability : probabilities_of(grammar.symbols[i], pose)) {
                const Tokens& tokens = grammar.symbols[i].successors[choice++].tokens;
                deeper[i] += stochastic[i] && probability > 0 ? probability * within(tokens) : 0;
            }
        }
        parts = deeper;
    }
    return within(grammar.axiom.tokens);
}

std::optional<double> turtle_dimension(const Grammar& grammar, const Pose& pose) {
    if (grammar.is_stochastic() || scales_its_step(grammar)) {
        return std::nullopt;
    }
    constexpr int stride = 24; // A multiple of the periods that common systems have.
    std::array<glm::dvec2, 3> logs{};
    for (int i = 0; i < 3; ++i) {
        const lines::Shape whole = derive_turtle(grammar, pose, stride * (i + 1), 0).whole();
        logs[i] = {std::log(whole.segments), std::log(whole.radius)};
    }
    const glm::dvec2 early = logs[1] - logs[0];
    const glm::dvec2 late = logs[2] - logs[1];
    const bool converges = late.y > 2 && std::abs(late.x / late.y - early.x / early.y) < 1e-3;
    return converges ? std::optional(late.x / late.y) : std::nullopt;
}

} // namespace fernlight::grammar
