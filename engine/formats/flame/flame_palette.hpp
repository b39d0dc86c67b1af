#pragma once

#include "formats/flame/attributes.hpp"
#include "formats/palette_files.hpp"

namespace fernlight {

/// Reads the palettes of flames, in every notation that flame files use.
class FlamePalettes {
public:
    /// Returns no colours, and adds a warning, if the flame has no usable palette. Removes the attributes
    /// that it reads from `flame_attributes`. `layer` is the parent of the palette's elements.
    SrgbColors read(const XmlDocument& document, pugi::xml_node layer, Attributes& flame_attributes,
                    std::vector<Error>& warnings);

private:
    /// Looks up a palette in flam3's palette file, which is read once. Returns no colours if the file or the
    /// number is missing.
    SrgbColors numbered(double number, double hue_turns);

    std::optional<std::map<double, std::string>> installed_;
};

} // namespace fernlight
