// A piece of a state graph, packed into four floats: the first row of its matrix, from which the second row
// follows, and its offset. The low bytes of the first two floats hold `color_base` and `color_gain`.

uvec4 packed_piece(Piece piece, float dither) {
    uvec4 words = floatBitsToUint(vec4(piece.row_x.xyw, piece.row_y.w));
    uvec2 colors = uvec2(min(255.0 * vec2(piece.color_base, piece.color_gain) + dither, 255.0));
    return uvec4(words.xy & ~0xFFu | colors, words.zw);
}

Piece unpacked_piece(uvec4 words) {
    // If the colour bytes stayed in, a zero would become a denormal number, and those are slow on a CPU.
    vec4 map = uintBitsToFloat(uvec4(words.xy & ~0xFFu, words.zw));
    vec2 colors = vec2(ivec2(words.xy & 0xFFu)) / 255.0;
    return Piece(vec4(map.xy, 0, map.z), vec4(map.y, -map.x, 0, map.w), vec4(0), vec4(0), colors.x, colors.y,
                 0, 0);
}
