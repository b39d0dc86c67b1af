#pragma once

#include "formats/entry.hpp"
#include "platform/files.hpp"

// The XML of flam3, Apophysis, Fractorium, JWildfire and Electric Sheep.
namespace fernlight {

inline constexpr std::size_t max_flame_bytes = 64 * mebibyte;
inline constexpr std::size_t max_flames = 4000;

/// Each `<flame>` is read by itself, whatever stands around it. What Fernlight cannot show, and would
/// change the picture, is named in the entry's warnings.
std::vector<Entry> read_flames(std::string_view text);

/// How a file asks to be rendered.
struct FlamePrint {
    Size size;
    double quality = 100; ///< Points for each pixel.
};

/// The first layer, which is an attractor, as it is at `time`. By default it has 1080 rows, and the shape of
/// its frame.
std::string write_flame(const PreparedScene& prepared, double time,
                        const std::optional<FlamePrint>& print = std::nullopt);

} // namespace fernlight
