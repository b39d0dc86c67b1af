#include "scene/quadtree/keys.hpp"

namespace fernlight::keys {

QuadtreeKeys::QuadtreeKeys() : ParameterTable("Quad-tree") {}
VariationKeys::VariationKeys() : ParameterTable("Variation") {}

const QuadtreeKeys quads;
const VariationKeys variation;

} // namespace fernlight::keys
