#pragma once

#include "models/lines/drawing.hpp"
#include "shaders/lines/lines.h"

// Cuts a line or a fill edge into tiles of at most 64 pixels. Each pixel that it touches is in exactly one
// tile.
namespace fernlight {

void add_line_tiles(const lines::Line& line, Size picture, std::vector<shader::Tile>& tiles);
void add_edge_tiles(const Segment& edge, Size picture, std::vector<shader::Tile>& tiles);

} // namespace fernlight
