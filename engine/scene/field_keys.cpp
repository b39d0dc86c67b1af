#include "scene/field_keys.hpp"

namespace fernlight::keys {

ShadingKeys::ShadingKeys() : ParameterTable("Shading") {}

const ShadingKeys shading;

} // namespace fernlight::keys
