#include "scene/modulation/keys.hpp"

namespace fernlight::keys {

ModulatorKeys::ModulatorKeys() : ParameterTable("Modulator") {}

const ModulatorKeys modulator;

} // namespace fernlight::keys
