#include "scene/show/keys.hpp"

namespace fernlight::keys {

ShowKeys::ShowKeys() : ParameterTable("Show") {}
CueKeys::CueKeys() : ParameterTable("Cue") {}
BindingKeys::BindingKeys() : ParameterTable("Binding") {}
MasterKeys::MasterKeys() : ParameterTable("Show controller") {}

const ShowKeys show;
const CueKeys cue;
const BindingKeys binding;
const MasterKeys master;

const Tables& show_tables() {
    static const Tables tables{&scene, &show, &cue};
    return tables;
}

} // namespace fernlight::keys
