#pragma once

#include "formats/entry.hpp"
#include "platform/files.hpp"

// The XML of flam3, Apophysis, Fractorium, JWildfire and Electric Sheep.
namespace fernlight {

inline constexpr std::size_t max_flame_bytes = 64 * mebibyte;
inline constexpr std::size_t max_flames = 4000;

/// Parses each `<flame>` separately, and ignores the text around it. An entry's warnings name the unsupported
/// features that would change its picture.
std::vector<Entry> read_flames(std::string_view text);

/// The size and quality that a flame file requests.
struct FlameRenderSettings {
    Size size;
    double quality = 100; ///< Points per pixel.
};

/// Writes the first layer, which must be an attractor, as it is at `time`. By default the flame is 1080
/// pixels high, and has the aspect ratio of the layer's frame.
std::string write_flame(const PreparedScene& prepared, double time,
                        const std::optional<FlameRenderSettings>& print = std::nullopt);

} // namespace fernlight
