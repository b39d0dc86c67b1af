// Converts a field's levels, which run from about 0 to 1, to linear light: see `Shading`.

// Beyond its ends, the palette repeats in reverse.
int palette_entry(ShadeConstants shade, float level) {
    float place = shade.shift + shade.range * level;
    return int(abs(place - 2.0 * round(place / 2.0)) * float(palette_entries - 1) + 0.5);
}

vec3 channel_colors(ShadeConstants shade, vec3 levels) {
    vec3 place = 0.5 + shade.shift + shade.range * (clamp(levels, 0.0, 1.0) - 0.5);
    return pow(abs(place - 2.0 * round(place / 2.0)) + 1e-9, vec3(2.2));
}

// The factor by which `fade` multiplies the light at this level.
float strength_at(ShadeConstants shade, float level) {
    float high = clamp(shade.fade < 0.0 ? 1.0 - level : level, 0.0, 1.25);
    return mix(1.0, 1.6 * high * high, 1.0 - pow(1.0001 - abs(shade.fade), 2.0));
}

// Returns a slope's diffuse light relative to a flat surface, and its specular light.
vec2 relief_of(ShadeConstants shade, vec2 slope) {
    vec3 normal = normalize(vec3(-slope / (1.0 + 0.6 * length(slope)), 1));
    float diffuse = max(dot(normal, vec3(0.75 * shade.toward_light, 0.66)), 0.0) / 0.66;
    float gloss = pow(max(dot(normal, vec3(0.5 * shade.toward_light, 0.866)), 0.0), 40.0);
    return vec2(mix(diffuse, 1.0, 0.15), gloss * min(shade.relief, 1.0));
}

vec3 lit(ShadeConstants shade, vec3 color, float strength, vec2 relief) {
    return 0.8 * shade.brightness * strength * (relief.x * color + 0.6 * relief.y * (color + 0.5));
}
