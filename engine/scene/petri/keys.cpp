#include "scene/petri/keys.hpp"

namespace fernlight::keys {

EscapeKeys::EscapeKeys() : NetKeys("Escape time") {}
LimitKeys::LimitKeys() : ParameterTable("Limit") {}
TokenKeys::TokenKeys() : NetKeys("Tokens") {}
VertexKeys::VertexKeys() : ParameterTable("Vertices") {}
LoopKeys::LoopKeys() : ParameterTable("Loop") {}
AnalysisKeys::AnalysisKeys() : ParameterTable("Analysis") {}

const EscapeKeys escape;
const LimitKeys limit;
const TokenKeys tokens;
const VertexKeys vertex;
const LoopKeys loop;
const AnalysisKeys analysis;

} // namespace fernlight::keys
