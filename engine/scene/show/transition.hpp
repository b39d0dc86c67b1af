#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace fernlight {

/// A way for one cue to replace another: a value of the key `transition`.
struct Transition {
    enum class Style : std::uint8_t {
        blend, ///< The shader blends the two pictures while both cues play.
        morph, ///< A `CueMorph` is shown if the cues allow one. Otherwise the same as `blend`.
        cut,   ///< A launch takes no time. The shader serves only the crossfader.
    };

    std::string_view name;
    std::string_view shader_file; ///< See shaders/post/transitions/transition.glsl.
    Style style = Style::blend;
};

/// All transitions. The first is the default.
std::span<const Transition> transitions();
std::vector<std::string_view> transition_names();

/// The plain crossfade.
const Transition& fade_transition();

} // namespace fernlight
