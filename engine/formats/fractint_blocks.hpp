#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fernlight {

inline constexpr std::size_t max_entries = 20000;

struct Word {
    std::string text;
    int line = 0;
};

/// One `name { ... }` of a collection.
struct Block {
    std::string name;
    int line = 0;
    std::vector<Word> words;
    bool closed = false; ///< False if the file ends, or the next block starts, before the `}`.
};

/// Parses the syntax that Fractint's files and Ultra Fractal's gradients share: named blocks in braces, with
/// comments from `;` to the end of the line. Text between blocks, and blocks named `comment`, are skipped.
std::vector<Block> read_blocks(std::string_view text);

} // namespace fernlight
