#include "scene/keys.hpp"

namespace fernlight::keys {

SceneKeys::SceneKeys() : ParameterTable("Scene") {}
FinishKeys::FinishKeys() : ParameterTable("Finish") {}
GradeKeys::GradeKeys() : ParameterTable("Grade") {}
MirrorKeys::MirrorKeys() : ParameterTable("Mirror") {}
TrailKeys::TrailKeys() : ParameterTable("Trails") {}
LayerKeys::LayerKeys() : ParameterTable("Layer") {}

const SceneKeys scene;
const FinishKeys finish;
const GradeKeys grade;
const MirrorKeys mirror;
const TrailKeys trails;
const LayerKeys layer;

const Tables& scene_tables() {
    static const Tables tables{&finish, &grade, &mirror, &trails, &scene};
    return tables;
}

} // namespace fernlight::keys
