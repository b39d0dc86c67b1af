#include "scene/lattice/keys.hpp"

namespace fernlight::keys {

LatticeKeys::LatticeKeys() : ParameterTable("Lattice") {}
ReactionKeys::ReactionKeys() : ParameterTable("Reaction") {}
PaceKeys::PaceKeys() : ParameterTable("Pace") {}
SurfaceKeys::SurfaceKeys() : ParameterTable("Surface") {}

const LatticeKeys cells;
const ReactionKeys reaction;
const PaceKeys pace;
const SurfaceKeys surface;

} // namespace fernlight::keys
