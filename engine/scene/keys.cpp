#include "scene/keys.hpp"

namespace fernlight::keys {

SceneKeys::SceneKeys() : ParameterTable("Scene") {}
FinishKeys::FinishKeys() : ParameterTable("Finish") {}
LayerKeys::LayerKeys() : ParameterTable("Layer") {}

const SceneKeys scene;
const FinishKeys finish;
const LayerKeys layer;

const Tables& scene_tables() {
    static const Tables tables{&finish, &scene};
    return tables;
}

} // namespace fernlight::keys
