// A cell holds X1 / b and X2 / b; X3 is the rest. A cell outside the frame holds `no_cell`.

const vec2 no_cell = vec2(-1, 0);

bool is_cell(vec2 cell) { return cell.x >= 0.0; }

// The three concentrations divided by b, or all 0 where there is no cell.
vec3 shares_of(vec2 cell) {
    return mix(vec3(0), vec3(cell, max(1.0 - cell.x - cell.y, 0.0)), bvec3(is_cell(cell)));
}

// The weight of each concentration in the level that is shown.
vec3 channel_weights(int channel) {
    return channel == 3 ? vec3(0.3, 0.6, 0.1) : vec3(equal(ivec3(0, 1, 2), ivec3(channel)));
}

// The buffer index of a stored cell of one member. Eight strips side by side make a tile, whose rows are
// consecutive, so the threads that move down the strips access memory in order.
int place_of(Layout cells, ivec2 at, int member) {
    int strip = (at.x >> 2) * cells.members + member;
    return ((strip >> 3) * cells.kept.y + at.y) * tile_cells + (strip & 7) * strip_columns + (at.x & 3);
}

int mirrored(int place, int count, int kept) {
    int image = count - 1 - place;
    return place < kept ? place : image;
}

// The buffer index of any cell of the lattice. A cell that is not stored has the index of its symmetric
// image.
int index_of(Layout cells, ivec2 at, int member) {
    bool turned = all(bvec2(cells.turns != 0, at.y >= cells.kept.y));
    at = ivec2(mirrored(at.x, cells.size.x, turned ? 0 : cells.kept.x),
               mirrored(at.y, cells.size.y, cells.kept.y));
    return place_of(cells, mix(at, ivec2(min(at.x, at.y), max(at.x, at.y)), bvec2(cells.diagonal != 0)),
                    member);
}

vec2 from_middle(Layout cells, ivec2 at) { return 0.5 * vec2(2 * at + 1 - cells.size); }

// Applies one of the square's symmetries: see `lattice::Symmetry`.
vec2 moved(vec2 point, uint move) {
    return ((move & 4u) != 0u ? point.yx : point) *
           vec2((move & 1u) != 0u ? -1 : 1, (move & 2u) != 0u ? -1 : 1);
}

// Returns the frame's outward normal in xy, and the point's signed distance from the frame in z, which is
// negative inside.
vec3 beyond(Outline outline, vec2 point) {
    float away = length(point);
    if (outline.sides == 0) {
        return vec3(point / max(away, 1e-6), away - outline.radius);
    }
    float wedge = 6.2831853 / float(outline.sides);
    float angle = wedge * (floor(atan(point.x, 1e-6 - point.y) / wedge) + 0.5);
    vec2 outward = vec2(sin(angle), -cos(angle));
    return vec3(outward, dot(point, outward) - outline.radius * cos(0.5 * wedge));
}
