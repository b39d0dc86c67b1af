#pragma once

#include "models/geometry/plane.hpp"
#include "platform/files.hpp"

#include <vector>

namespace fernlight {

inline constexpr std::size_t max_drawing_bytes = 64 * mebibyte;
inline constexpr std::size_t max_drawing_segments = 1'100'000;

bool is_drawing(const Path& path);

/// Reads the segments of an `.svg`, `.csv`, `.tsv` or `.npy` file. The y axis points up.
std::vector<Segment> read_drawing(const Path& path);

/// Reads rows of `x0,y0,x1,y1`, which may follow lines of text. If a header names those columns, other
/// columns are ignored. Empty columns are skipped. If semicolons or tabs separate the columns, commas are
/// decimal marks.
std::vector<Segment> read_csv_segments(std::string_view text);

/// Throws if a coordinate is not finite or is huge, or if the drawing already has `max_drawing_segments`.
void add_segment(std::vector<Segment>& drawing, const Segment& segment);

} // namespace fernlight
