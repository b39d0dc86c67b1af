// For the variants of the walk in which a walker keeps one piece for a whole round.

// An array of `Piece`, read as pairs of words. Vulkan guarantees only four storage buffers, and a texel
// buffer leaves the fourth to the variant.
layout(binding = first_variant_binding) uniform usamplerBuffer piece_words;

Piece piece;

uvec2 piece_pair(uint index, int pair) { return texelFetch(piece_words, 10 * int(index) + pair).xy; }

vec4 piece_row(uint index, int row) {
    return uintBitsToFloat(uvec4(piece_pair(index, 2 * row), piece_pair(index, 2 * row + 1)));
}

// Neighbouring walkers get the same piece, and each piece gets its share of the walkers to within one.
void load_piece() {
    uint share = walker_index * frame.walker_share + this_round.share_offset;
    uint low = 0;
    uint high = frame.piece_count - 1;
    while (low < high) {
        uint middle = (low + high) / 2;
        uint last_share = piece_pair(middle, 9).x;
        low = share > last_share ? middle + 1 : low;
        high = share > last_share ? high : middle;
    }
    vec2 colors = uintBitsToFloat(piece_pair(low, 8));
    piece = Piece(piece_row(low, 0), piece_row(low, 1), piece_row(low, 2), piece_row(low, 3), colors.x,
                  colors.y, 0, 0);
}
