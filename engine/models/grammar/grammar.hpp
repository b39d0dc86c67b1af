#pragma once

#include <cstdint>
#include <string>
#include <vector>

// Stochastic context-free grammars whose symbols are all rewritten at once, after Iordan and Pănoiu, "The
// Application of Stochastic Grammars for Generation of Fractals"; and Fractint's L-systems.
namespace fernlight::grammar {

inline constexpr std::size_t max_symbols = 128;
inline constexpr std::size_t max_successors = 64; ///< Of one symbol.
inline constexpr std::size_t max_tokens = 16384;  ///< In the axiom and all rules together.

enum class Mode : std::uint8_t { automatic, vector, turtle };

/// A symbol, or one of the turtle's commands.
struct Token {
    enum class Kind : std::uint8_t {
        symbol,
        turn,        ///< By `amount` times the grammar's angle.
        turn_about,  ///< `|`
        turn_second, ///< The second heading, by `amount` degrees.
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

// A list of numbers here is a value that moves: see `eased_through`.

struct Successor {
    std::string text;
    Tokens tokens;
    std::vector<double> probability{1};
    int line = 0;
};

struct Symbol {
    std::string name;
    std::vector<Successor> successors; ///< With none, it stays as it is.
    std::vector<double> heading;       ///< Degrees; empty if it has none.

    /// What the turtle does for it.
    bool draws() const { return !heading.empty() || name == "F" || name == "D"; }
    bool steps() const { return draws() || name == "G" || name == "M"; }
    bool uses_second_heading() const { return heading.empty() && (name == "D" || name == "M"); }
};

struct Grammar {
    Mode mode = Mode::turtle; ///< Never automatic.
    std::vector<Symbol> symbols;
    Successor axiom;
    std::vector<double> angle{90};

    /// The index of the symbol with that name, which is added if it is new. Fails past `max_symbols`.
    int symbol_named(const std::string& name);

    /// Reads a string of the grammar's language. Fails on unbalanced brackets, unless it is only a prefix.
    Tokens read(std::string_view text, bool is_prefix = false);

    bool is_stochastic() const;
    /// The most values that a list of it has.
    std::size_t landmarks() const;
};

/// The values that move without a change to the grammar.
struct Pose {
    double loops = 0;   ///< The time.
    double bend = 1;    ///< Scales every angle.
    double bias = 0;    ///< From -1 to 1: favours each symbol's first successors, or its last.
    double degrees = 0; ///< Turns the whole figure.
};

/// Of each of the symbol's successors. They sum to 1.
std::vector<double> probabilities_of(const Symbol& symbol, const Pose& pose);

/// Fails unless the probabilities of each symbol sum to about 1, at every landmark.
void check_probabilities(const Grammar& grammar);

/// How many of each symbol the string has on average, after that many rewritings.
std::vector<double> expected_symbols(const Grammar& grammar, const Pose& pose, int depth);

/// From 0 to 1 among the symbols that draw.
float shade_of(const Grammar& grammar, int symbol);

} // namespace fernlight::grammar
