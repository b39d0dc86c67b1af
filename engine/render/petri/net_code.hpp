#pragma once

#include "models/petri/chaos.hpp"
#include "models/petri/escape.hpp"

// Writes the GLSL that a shader includes as "generated.glsl": a net as straight-line code, with its marking
// in registers. Only indices and numbers are written, never a user's text. shaders/petri/net.glsl lists what
// the code defines.
namespace fernlight {

struct NetCode {
    std::string glsl;                  ///< The same for all values of the variables.
    std::vector<std::int32_t> numbers; ///< The values that can vary, which the shader loads.
    int quads = 0;                     ///< The size of the marking, in groups of four places.
    int cost = 0;                      ///< Roughly the operations in one step.
};

/// The code for escape.comp. The shader's result is the final tokens in `color_places`, or the count if that
/// is empty.
NetCode escape_code(const petri::EscapeProgram& program, const petri::Variables& variables,
                    const std::vector<int>& color_places);

/// The code for the walkers of a chaos game on a net.
NetCode walker_code(const petri::ChaosNet& chaos_net);

} // namespace fernlight
