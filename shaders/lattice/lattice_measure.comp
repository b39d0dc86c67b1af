#version 450
// Sums the measures that the graded fitness functions use. Each thread sums one stored row of one member.

#include "lattice.h"

#include "lattice.glsl"

layout(local_size_x = row_threads) in;

layout(push_constant) uniform Constants { MeasureConstants constants; };
layout(binding = 0) uniform samplerBuffer now;
layout(binding = 1) uniform samplerBuffer before;
layout(binding = 2) readonly buffer Picture { float picture[]; };
layout(binding = 3) writeonly buffer Result { RowSums result[]; };

Layout cells;
int member;

vec3 shares_at(int x, int y) { return shares_of(texelFetch(now, index_of(cells, ivec2(x, y), member)).xy); }

mat3 column_at(int x, int y) { return mat3(shares_at(x, y - 1), shares_at(x, y), shares_at(x, y + 1)); }

void main() {
    cells = constants.cells;
    MeasureConstants given = constants;
    member = int(gl_GlobalInvocationID.x);
    int y = int(gl_GlobalInvocationID.y);
    if (member >= cells.members) {
        return;
    }
    RowSums sums = RowSums(vec4(0), vec4(0), vec4(0), vec4(0), vec4(0));
    // Summing differences from this cell keeps the squares precise in a faint pattern.
    vec3 middle = shares_at(cells.size.x / 2, cells.size.y / 2);
    mat3 left = column_at(given.margin - 1, y);
    mat3 here = column_at(given.margin, y);
    bool inner_row = y >= given.margin && y < cells.size.y - given.margin;
    int end = inner_row ? min(cells.kept.x, cells.size.x - given.margin) : 0;
    for (int x = given.margin; x < end; ++x) {
        mat3 right = column_at(x + 1, y);
        vec3 change = here[1] - shares_of(texelFetch(before, index_of(cells, ivec2(x, y), member)).xy);
        vec3 dx = 0.5 * (right[1] - left[1]);
        vec3 dy = 0.5 * (here[2] - here[0]);
        // Blurred across their direction, these give no curvature for stripes at any angle.
        vec3 dxx = (left + right - 2.0 * here) * vec3(0.25, 0.5, 0.25);
        vec3 dyy = (0.25 * (left + right) + 0.5 * here) * vec3(1, -2, 1);
        vec3 dxy = 0.25 * (right[2] - right[0] - left[2] + left[0]);
        vec3 bend = left[1] + right[1] + here[0] + here[2] - 4.0 * here[1];
        vec3 level = here[1] - middle;
        left = here;
        here = right;

        vec2 point = from_middle(cells, ivec2(x, y));
        float radius = max(length(point), 0.5);
        vec3 outward = (point.x * dx + point.y * dy) / radius;
        vec3 around = point.x * dy - point.y * dx;
        float slope = dot(dx, dx) + dot(dy, dy);
        float wanted = picture[given.has_target * (y * cells.size.x + x)];
        bool counts = given.outline.radius == 0.0 || radius < given.outline.radius - float(given.margin);
        float weight = counts ? 1.0 : 0.0;
        sums.shares += weight * vec4(level, 1);
        sums.squares += weight * vec4(level * level, dot(change, change));
        sums.likeness += weight * vec4(wanted * level, sqrt(slope));
        sums.shape +=
            weight * vec4(slope, dot(bend, bend), abs(dot(dxx, dyy) - dot(dxy, dxy)), dot(outward, outward));
        sums.polar.xyz +=
            weight / radius * vec3(dot(outward, outward), dot(outward, around), dot(around, around));
    }
    result[member * cells.kept.y + y] = sums;
}
