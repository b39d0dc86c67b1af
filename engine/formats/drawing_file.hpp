#pragma once

#include "models/geometry/plane.hpp"
#include "platform/files.hpp"

#include <vector>

namespace fernlight {

inline constexpr std::size_t max_drawing_bytes = 64 * mebibyte;
inline constexpr std::size_t max_drawing_segments = 1'100'000;

bool is_drawing(const Path& path);

/// The segments of an `.svg`, a `.csv` or a `.npy` file, with y up.
std::vector<Segment> read_drawing(const Path& path);

/// Rows of `x0,y0,x1,y1`, after any lines of text. A header that names those columns picks them from among
/// others, and empty columns are passed over. With semicolons or tabs between them, commas are decimal marks.
std::vector<Segment> read_csv_segments(std::string_view text);

/// Fails if it is not finite, or is one too many.
void add_segment(std::vector<Segment>& drawing, const Segment& segment);

} // namespace fernlight
