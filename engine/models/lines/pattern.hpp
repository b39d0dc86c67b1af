#pragma once

#include "models/lines/derivation.hpp"

#include <optional>

// A pattern is a list of segments that replaces the segment from (0, 0) to (1, 0), which is called its base.
namespace fernlight::lines {

/// Points closer than this count as the same point, because people write coordinates with three digits.
inline constexpr double same_point = 2e-3;

/// Whether each segment starts where the previous one ends, and the chain runs from (0, 0) to (1, 0).
bool is_chain(std::span<const Segment> pattern);
bool lies_on_base(const Segment& segment);
bool covers_base(std::span<const Segment> pattern);

/// Returns one part for each segment, with no shape yet. If `sequential`, positions run through the parts one
/// after another. Otherwise they run outward from the origin, as in a tree.
std::vector<Part> parts_for(std::span<const Segment> pattern, bool sequential);
Part with_chord(Part part, const Segment& chord);

/// States that a shape of type `parent` contains, on average, `copies` shapes of type `child`, scaled by
/// `ratio`.
struct ScaledCopies {
    std::size_t parent = 0;
    std::size_t child = 0;
    double ratio = 0;
    double copies = 1;
};

/// Returns the similarity dimension: the power of the ratios at which the total size of the copies neither
/// grows nor shrinks from level to level (Moran; Mauldin and Williams). Returns nothing if there is no such
/// power.
std::optional<double> similarity_dimension(std::size_t types, std::span<const ScaledCopies> scaled_copies);

} // namespace fernlight::lines
