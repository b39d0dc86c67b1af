#pragma once

#include "models/petri/chaos.hpp"
#include "models/petri/escape.hpp"

// Writes the GLSL that a shader includes as "generated.glsl": a net as straight-line code, with its marking
// in registers. Only indices and numbers are written, never a user's text. shaders/net.glsl says what it
// holds.
namespace fernlight {

struct NetCode {
    std::string glsl;                  ///< The same for all values of the variables.
    std::vector<std::int32_t> numbers; ///< What moves, for the shader to load.
    int quads = 0;                     ///< The marking's size, in fours.
    int cost = 0;                      ///< Roughly the operations in one step.
};

/// For shaders/escape.comp. The result is the count, or else the final tokens in `color_places`.
NetCode escape_code(const petri::EscapeProgram& program, const petri::Variables& variables,
                    const std::vector<int>& color_places);

/// For shaders/choose_transition.glsl.
NetCode walker_code(const petri::Steering& steering);

} // namespace fernlight
