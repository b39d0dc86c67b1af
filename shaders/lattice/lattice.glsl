// A cell holds X1 / b and X2 / b; X3 is the rest. One that lies outside the frame holds `no_cell`.

const vec2 no_cell = vec2(-1, 0);

bool is_cell(vec2 cell) { return cell.x >= 0.0; }

// All 0 where there is no cell.
vec3 shares_of(vec2 cell) {
    return mix(vec3(0), vec3(cell, max(1.0 - cell.x - cell.y, 0.0)), bvec3(is_cell(cell)));
}

// What each concentration counts for in the level that is shown.
vec3 channel_weights(int channel) {
    return channel == 3 ? vec3(0.3, 0.6, 0.1) : vec3(equal(ivec3(0, 1, 2), ivec3(channel)));
}

// Where a member keeps a cell. Eight strips side by side make a tile, whose rows follow each other, so the
// threads that walk down them go straight through memory.
int place_of(Layout cells, ivec2 at, int member) {
    int strip = (at.x >> 2) * cells.members + member;
    return ((strip >> 3) * cells.kept.y + at.y) * tile_cells + (strip & 7) * strip_columns + (at.x & 3);
}

int mirrored(int place, int count, int kept) {
    int image = count - 1 - place;
    return place < kept ? place : image;
}

// The place of any cell of the lattice: its own, or that of its image in the part that is kept.
int index_of(Layout cells, ivec2 at, int member) {
    bool turned = all(bvec2(cells.turns != 0, at.y >= cells.kept.y));
    at = ivec2(mirrored(at.x, cells.size.x, turned ? 0 : cells.kept.x),
               mirrored(at.y, cells.size.y, cells.kept.y));
    return place_of(cells, mix(at, ivec2(min(at.x, at.y), max(at.x, at.y)), bvec2(cells.diagonal != 0)),
                    member);
}

vec2 from_middle(Layout cells, ivec2 at) { return 0.5 * vec2(2 * at + 1 - cells.size); }

// One of the square's symmetries: see `lattice::Symmetry`.
vec2 moved(vec2 point, uint move) {
    return ((move & 4u) != 0u ? point.yx : point) *
           vec2((move & 1u) != 0u ? -1 : 1, (move & 2u) != 0u ? -1 : 1);
}

// The way out of the frame, and how far outside it the point is; z is negative inside.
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
