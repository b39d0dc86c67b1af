#include "models/flame/variation.hpp"

#include "core/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fernlight::flame {

const Variation* find_variation(std::string_view name) {
    const auto found = std::ranges::find(variations(), name, &Variation::name);
    return found != variations().end() ? &*found : nullptr;
}

const Variation* owner_of_knob(std::string_view name) {
    const auto found = std::ranges::find_if(variations(), [&](const Variation& variation) {
        return std::ranges::count(variation.knobs, name, &Variation::Knob::name) > 0;
    });
    return found != variations().end() ? &*found : nullptr;
}

std::string glsl_of(const Variation& variation) {
    std::string parameters;
    for (const Variation::Knob& knob : variation.knobs) {
        parameters += fmt::format("{}real {}", parameters.empty() ? "" : ", ", knob.name);
    }
    return fmt::format("vec2 vary_{}({}) {}\n", variation.name, parameters, variation.body);
}

std::vector<Variation::Knob> knobs_declared_by(std::string_view parameters, std::string_view typical) {
    const auto items_of = [](std::string_view list) { return split(list.substr(1, list.size() - 2), ','); };
    const std::vector<std::string_view> values = items_of(typical);
    std::vector<Variation::Knob> knobs;
    for (const std::string_view parameter : items_of(parameters)) {
        if (const std::vector<std::string_view> words = split_words(parameter); !words.empty()) {
            knobs.push_back({words.at(1), parse_real(words.at(3)).value_or(NAN),
                             parse_real(trim(values.at(knobs.size()))).value_or(NAN)});
        }
    }
    return knobs;
}

} // namespace fernlight::flame
