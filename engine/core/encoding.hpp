#pragma once

#include <string>
#include <string_view>

namespace fernlight {

/// Turns the bytes of a text file into UTF-8 with `\n` line ends. Every text reader starts here.
///
/// Reads UTF-8, UTF-16 and UTF-32 (by byte-order mark; UTF-16 also without one), and treats anything else as
/// Windows-1252. Accepts CRLF and CR, and stops at a DOS end-of-file byte. Throws on binary data.
std::string decode_text(std::string_view bytes);

/// Returns valid UTF-8. Any byte that is not part of a UTF-8 character is read as Windows-1252.
std::string as_utf8(std::string_view bytes);

} // namespace fernlight
