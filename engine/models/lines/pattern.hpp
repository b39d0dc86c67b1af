#pragma once

#include "models/lines/derivation.hpp"

#include <optional>

// A pattern is the segments that replace the one from (0, 0) to (1, 0), which is its base.
namespace fernlight::lines {

/// Points that are closer than this are one: people write coordinates with three digits.
inline constexpr double same_point = 2e-3;

/// Whether each segment starts where the last one ended, from one end of the base to the other.
bool is_chain(std::span<const Segment> pattern);
bool lies_on_base(const Segment& segment);
bool covers_base(std::span<const Segment> pattern);

/// Parts with no shapes yet. If they come `in_turn`, positions run through one after another; otherwise they
/// run outward from the origin, as in a tree.
std::vector<Part> parts_for(std::span<const Segment> pattern, bool in_turn);
Part with_chord(Part part, const Segment& chord);

/// That a shape of one type holds, on average, `copies` of another at that scale.
struct Offspring {
    std::size_t parent = 0;
    std::size_t child = 0;
    double ratio = 0;
    double copies = 1;
};

/// The power of the ratios at which the population neither grows nor dies (Moran; Mauldin and Williams).
/// Absent if there is none.
std::optional<double> similarity_dimension(std::size_t types, std::span<const Offspring> offspring);

} // namespace fernlight::lines
