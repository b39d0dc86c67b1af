#include "scene/attractor/keys.hpp"

namespace fernlight::keys {

IfsKeys::IfsKeys() : ParameterTable("System") {}
MorphKeys::MorphKeys() : ParameterTable("Morph") {}
TimingKeys::TimingKeys() : ParameterTable("Timing") {}
LightKeys::LightKeys() : ParameterTable("Light") {}
LookKeys::LookKeys() : ParameterTable("Flame light") {}
CameraKeys::CameraKeys() : ParameterTable("3D camera") {}

const IfsKeys ifs;
const MorphKeys morph;
const TimingKeys timing;
const LightKeys light;
const LookKeys look;
const CameraKeys camera;

} // namespace fernlight::keys
