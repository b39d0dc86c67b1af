#pragma once

#include "render/post_processor.hpp"
#include "scene/show/transition.hpp"

#include <optional>
#include <vector>

namespace fernlight {

/// One scene's picture, as the mixer takes it.
struct MixerInput {
    gpu::Image light;        ///< Premultiplied linear light with alpha, without the background.
    glm::vec3 background{0}; ///< Linear light.
    double weight = 1;       ///< The weights of a mix add up to 1.
};

struct Mix {
    std::vector<MixerInput> inputs; ///< One, or two with the outgoing one first.
    const Transition* transition = &fade_transition();
};

/// Mixes the pictures of cues in linear light, adds their backgrounds, and encodes the result. Live shows and
/// offline rendering both use it.
class Mixer {
public:
    explicit Mixer(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    /// The shaders that a live show needs.
    static std::vector<gpu::ShaderName> shaders();

    /// How scenes must be resolved to become the inputs for that output.
    static Output input_for(Output output);

    /// `picture` is given the size of the larger input, and the format of `output`. The light is multiplied
    /// by `gain`. With a `tile`, the inputs are that part of a larger picture.
    void mix(gpu::Commands& commands, const Mix& mix, Output output, gpu::Image& picture, double gain = 1,
             const std::optional<Crop>& tile = std::nullopt) const;

private:
    gpu::KernelLibrary* kernels_;
};

} // namespace fernlight
