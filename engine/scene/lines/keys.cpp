#include "scene/lines/keys.hpp"

namespace fernlight::keys {

Value successor_table(const Value& rule) {
    const auto* successor = rule.get_if<std::string>();
    return successor != nullptr ? Value(Value::Table{{*successor, 1}}) : rule;
}

GrammarKeys::GrammarKeys() : ParameterTable("Grammar") {}
RgsKeys::RgsKeys() : ParameterTable("Generation system") {}
GrowthKeys::GrowthKeys() : ParameterTable("Growth") {}
ChanceKeys::ChanceKeys() : ParameterTable("Chance") {}
LineKeys::LineKeys() : ParameterTable("Line") {}

const GrammarKeys grammar;
const RgsKeys rgs;
const GrowthKeys growth;
const ChanceKeys chance;
const LineKeys line;

} // namespace fernlight::keys
