// A hand has a piece for each state of a graph: see deal.comp. A piece is four floats: the first row of its
// matrix, which the second mirrors, and its offset. The low bytes of the first two hold its colours.

uvec4 packed_piece(Piece piece, float dither) {
    uvec4 words = floatBitsToUint(vec4(piece.row_x.xyw, piece.row_y.w));
    uvec2 colors = uvec2(min(255.0 * vec2(piece.color_base, piece.color_gain) + dither, 255.0));
    return uvec4(words.xy & ~0xFFu | colors, words.zw);
}

Piece unpacked_piece(uvec4 words) {
    // With its colour left in, a zero would be a denormal number, which a processor is slow with.
    vec4 move = uintBitsToFloat(uvec4(words.xy & ~0xFFu, words.zw));
    vec2 colors = vec2(ivec2(words.xy & 0xFFu)) / 255.0;
    return Piece(vec4(move.xy, 0, move.z), vec4(move.y, -move.x, 0, move.w), vec4(0), vec4(0), colors.x,
                 colors.y, 0, 0);
}
