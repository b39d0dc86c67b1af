#include "models/flame/variation.hpp"

#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fernlight::flame {

const Variation* find_variation(std::string_view name) {
    const auto found = std::ranges::find(variations(), name, &Variation::name);
    return found != variations().end() ? &*found : nullptr;
}

const Variation* variation_with_parameter(std::string_view name) {
    const auto found = std::ranges::find_if(variations(), [&](const Variation& variation) {
        return std::ranges::count(variation.parameters, name, &Variation::Parameter::name) > 0;
    });
    return found != variations().end() ? &*found : nullptr;
}

std::string glsl_of(const Variation& variation) {
    std::string arguments;
    for (const Variation::Parameter& parameter : variation.parameters) {
        arguments += fmt::format("{}real {}", arguments.empty() ? "" : ", ", parameter.name);
    }
    return fmt::format("vec2 vary_{}({}) {}\n", variation.name, arguments, variation.body);
}

std::vector<Variation::Parameter> parse_parameters(std::string_view declarations, std::string_view typical) {
    const auto items_of = [](std::string_view list) { return split(list.substr(1, list.size() - 2), ','); };
    const std::vector<std::string_view> values = items_of(typical);
    std::vector<Variation::Parameter> parameters;
    for (const std::string_view declaration : items_of(declarations)) {
        if (const std::vector<std::string_view> words = split_words(declaration); !words.empty()) {
            parameters.push_back({words.at(1), parse_real(words.at(3)).value_or(NAN),
                                  parse_real(trim(values.at(parameters.size()))).value_or(NAN)});
        }
    }
    return parameters;
}

} // namespace fernlight::flame
