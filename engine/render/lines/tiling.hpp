#pragma once

#include "models/lines/drawing.hpp"
#include "shaders/lines/lines.h"

// Cuts marks into tiles of bounded work, which hold every pixel that the mark touches exactly once.
namespace fernlight {

void add_line_tiles(const lines::Line& line, Size picture, std::vector<shader::Tile>& tiles);
void add_edge_tiles(const Segment& edge, Size picture, std::vector<shader::Tile>& tiles);

} // namespace fernlight
