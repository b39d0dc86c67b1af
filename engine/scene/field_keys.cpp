#include "scene/field_keys.hpp"

namespace fernlight::keys {

ShadingKeys::ShadingKeys() : ParameterTable("Shading") {}
CountKeys::CountKeys() : ParameterTable("Counts") {}

const ShadingKeys shading;
const CountKeys counts;

} // namespace fernlight::keys
