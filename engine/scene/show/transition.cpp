#include "scene/show/transition.hpp"

#include <algorithm>
#include <array>

namespace fernlight {
namespace {

constexpr std::array transition_registry{
    Transition{"morph", "crossfade.comp", Transition::Style::morph},
    Transition{"fade", "crossfade.comp"},
    Transition{"cut", "crossfade.comp", Transition::Style::cut},
};

} // namespace

std::span<const Transition> transitions() { return transition_registry; }

std::vector<std::string_view> transition_names() {
    std::vector<std::string_view> names(transition_registry.size());
    std::ranges::transform(transition_registry, names.begin(), &Transition::name);
    return names;
}

const Transition& fade_transition() {
    return *std::ranges::find(transition_registry, std::string_view("fade"), &Transition::name);
}

} // namespace fernlight
