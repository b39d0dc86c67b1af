#pragma once

#include <cstdint>
#include <string>
#include <vector>

// Stochastic context-free grammars whose symbols are all rewritten in parallel, after Iordan and Pănoiu, "The
// Application of Stochastic Grammars for Generation of Fractals". The same types hold Fractint's L-systems.
namespace fernlight::grammar {

inline constexpr std::size_t max_symbols = 128;
inline constexpr std::size_t max_successors = 64; ///< For each symbol.
inline constexpr std::size_t max_tokens = 16384;  ///< In the axiom and all rules together.

enum class Mode : std::uint8_t { automatic, vector, turtle };

/// A symbol, or one of the turtle's commands.
struct Token {
    enum class Kind : std::uint8_t {
        symbol,
        turn,        ///< Turns by `amount` times the grammar's angle.
        turn_about,  ///< Turns to face backward: `|`.
        turn_second, ///< Turns the second heading by `amount` degrees.
        flip,
        scale, ///< `amount` is the factor's logarithm, so that a factor and its inverse cancel exactly.
        set_pen,
        add_pen,
        push,
        pop,
    };
    Kind kind = Kind::symbol;
    int symbol = 0;
    double amount = 0;

    bool operator==(const Token&) const = default;
};

using Tokens = std::vector<Token>;

// Each list of numbers in these types holds the keyframes of an animated value: see `interpolate_keyframes`.

struct Successor {
    std::string text;
    Tokens tokens;
    std::vector<double> probability{1};
    int line = 0;
};

struct Symbol {
    std::string name;
    std::vector<Successor> successors; ///< A symbol without successors is never rewritten.
    std::vector<double> heading;       ///< In degrees; empty if the symbol has no heading.

    /// These three say how the turtle interprets the symbol.
    bool draws() const { return !heading.empty() || name == "F" || name == "D"; }
    bool steps() const { return draws() || name == "G" || name == "M"; }
    bool uses_second_heading() const { return heading.empty() && (name == "D" || name == "M"); }
};

struct Grammar {
    Mode mode = Mode::turtle; ///< Never automatic.
    std::vector<Symbol> symbols;
    Successor axiom;
    std::vector<double> angle{90};

    /// Returns the index of the symbol with this name, and adds the symbol if it is new. Throws if that would
    /// exceed `max_symbols`.
    int symbol_named(const std::string& name);

    /// Parses a string of symbols and commands. Throws on unbalanced brackets, unless `is_prefix` is true.
    Tokens read(std::string_view text, bool is_prefix = false);

    bool is_stochastic() const;
    /// Returns the largest number of keyframes that any of the grammar's values has.
    std::size_t landmarks() const;
};

/// The values that can be animated without changing the grammar.
struct Pose {
    double loops = 0;   ///< The time, in loops.
    double bend = 1;    ///< Scales every angle.
    double bias = 0;    ///< -1 favours each symbol's first successors, and 1 favours its last ones.
    double degrees = 0; ///< Rotates the whole figure.
};

/// Returns the probability of each of the symbol's successors. They sum to 1.
std::vector<double> probabilities_of(const Symbol& symbol, const Pose& pose);

/// Throws unless the probabilities of each symbol sum to about 1 at every keyframe.
void check_probabilities(const Grammar& grammar);

/// Returns the expected number of each symbol in the string after `depth` rewritings.
std::vector<double> expected_symbols(const Grammar& grammar, const Pose& pose, int depth);

/// Returns the symbol's position among the symbols that draw, from 0 to 1.
float symbol_color(const Grammar& grammar, int symbol);

} // namespace fernlight::grammar
