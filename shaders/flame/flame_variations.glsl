// The variables and functions that the formulas in engine/models/flame/formulas.cpp may use. `flame::Site`
// has the same names, and explains them.

// The numbers of one xform: see engine/render/chaos/walks/flame_code.cpp.
struct Row {
    vec4 quads[row_quads];
};
#define FIELD(index) row.quads[(index) / 4][(index) % 4]

#define real float
const float pi = 3.14159265;
const float tiny = 1e-10;

float x;
float y;
float r2;
float r;
float w;
vec2 lean;
vec2 shift;

void set_variation_inputs(Row row, vec2 point) {
    x = point.x;
    y = point.y;
    r2 = dot(point, point);
    r = sqrt(r2);
    lean = row.quads[0].zw;
    shift = row.quads[1].xy;
}

vec2 apply_post_map(Row row, vec2 point) {
    const int last = min(3, row_quads - 1); // This must also compile for rows too short to have a post map.
    return mat2(row.quads[2].zw, row.quads[last].xy) * point + row.quads[last].zw;
}

// GLSL leaves the angle of (0, 0) undefined.
float atan2(float up, float across) { return atan(up, mix(across, 1e-30, across == 0)); }
float theta() { return atan2(x, y); }
float phi() { return atan2(y, x); }
float unit() { return next_unit(random); }
float bell() { return unit() + unit() + unit() + unit() - 2; }

float fmod(float value, float divisor) { return value - divisor * trunc(value / divisor); }
float rint(float value) { return roundEven(value); }
vec2 turned(float angle) { return vec2(cos(angle), sin(angle)); }
vec2 swapped(vec2 point) { return point.yx; }
float squared(float value) { return value * value; }
