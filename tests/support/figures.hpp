#pragma once

#include "models/rgs/system.hpp"
#include "scene/lines/line_model.hpp"
#include "scene/scene.hpp"

#include <map>

// Line figures for tests, and reference implementations that share no code with the engine's derivation.
namespace fernlight::test {

using Segments = std::vector<Segment>;

inline constexpr std::string_view paper_grammar = R"(axiom = "S"
rules.S = { LLL = 0.33, LLLL = 0.33, LLLLLL = 0.34 }
rules.L = { LABL = 0.5, LBAL = 0.5 }
rules.A = { LABL = 0.5, LBAL = 0.5 }
rules.B = { LABL = 0.5, LBAL = 0.5 }
)";
inline constexpr std::string_view koch_grammar = "axiom = 'F'\nrules.F = 'F+F--F+F'\nangle = 60\n";

/// `keys` are lines of TOML for the layer; the first of them is line 3.
PreparedScene line_scene(std::string_view kind, std::string_view keys, std::string_view more_keys = "",
                         int seed = 1);
PreparedScene line_scene(const rgs::System& system, double depth);

const LineModel& line_model(const PreparedScene& scene);
/// Returns the segments that the engine traces, in doubles and with nothing pruned.
Segments traced(const PreparedScene& scene, double time = 0);

/// Returns two to four random vectors, scattered or joined into a curve, with a random automaton. Some
/// vectors are mirrored or reversed.
rgs::System arbitrary_rgs(Random& random);
Automaton arbitrary_automaton(std::size_t states, std::size_t letters, Random& random);

/// Returns all words of up to `longest` letters, ordered by length and then alphabetically.
std::vector<std::vector<int>> all_words(std::size_t letters, int longest);

/// Computes the figure from its definition, by trying every word.
Segments reference_rgs(const rgs::System& system, int depth);

/// Rewrites the whole string, and then runs a turtle over it. A command is one character, and its argument is
/// one digit.
Segments reference_turtle(std::string axiom, const std::map<char, std::string>& rules, int divisions,
                          int depth);

/// Whether the segments of `a` and `b` match one to one, in any order and direction.
bool same_segments(const Segments& a, const Segments& b, double tolerance);

/// Estimates the Hausdorff distance between two figures from the ends and middles of their segments.
double distance_between(const Segments& a, const Segments& b);
double distance_from(Point point, const Segment& segment);

} // namespace fernlight::test
