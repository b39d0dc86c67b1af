#include "scene/keys.hpp"

#include "scene/effects/effect.hpp"

namespace fernlight::keys {

SceneKeys::SceneKeys() : ParameterTable("Scene") {}
FinishKeys::FinishKeys() : ParameterTable("Finish") {}
GradeKeys::GradeKeys() : ParameterTable("Grade") {}
LayerKeys::LayerKeys() : ParameterTable("Layer") {}

const SceneKeys scene;
const FinishKeys finish;
const GradeKeys grade;
const LayerKeys layer;

const Tables& picture_tables() {
    static const Tables tables = [] {
        Tables all{&finish, &grade};
        for (const SceneEffect* effect : scene_effects()) {
            all.push_back(&effect->table());
        }
        return all;
    }();
    return tables;
}

const Tables& scene_tables() {
    static const Tables tables = [] {
        Tables all = picture_tables();
        all.push_back(&scene);
        return all;
    }();
    return tables;
}

} // namespace fernlight::keys
