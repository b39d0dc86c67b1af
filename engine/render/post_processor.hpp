#pragma once

#include "core/parameter.hpp"
#include "gpu/commands.hpp"
#include "models/geometry/crop.hpp"

#include <optional>

namespace fernlight {

enum class Encoding : std::uint8_t {
    srgb8,      ///< Dithered sRGB, with straight alpha.
    srgb_float, ///< The same in floats, not dithered.
    linear,     ///< Premultiplied linear light in floats, with highlights above 1.
    light,      ///< For the mixer: premultiplied linear light up to 1, in half floats, with no background.
};

struct Output {
    Encoding encoding = Encoding::srgb8;
    bool transparent = false; ///< Leaves the background out.

    gpu::Format format() const;
};

/// Returns the variant of a shader for that encoding.
gpu::ShaderName shader_for(std::string_view file, Encoding encoding);

/// A scene's background colour, as linear light.
glm::vec3 background_of(const Settings& scene_settings);

/// The last passes of a scene: glow, exposure, grade, background and encoding.
class PostProcessor {
public:
    explicit PostProcessor(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    /// The shaders that the window needs.
    static std::vector<gpu::ShaderName> shaders();

    /// In a live show, the glow uses image sizes that never delay a frame: see `gpu::avoid_powers_of_two`.
    void set_live(bool live) { live_ = live; }

    /// The glow of the last picture; empty if there has been none.
    gpu::Image glow() const { return pyramid_.empty() ? gpu::Image() : pyramid_.front(); }

    /// With a tile, the canvas is that part of a picture, and `whole_glow` is the glow of all of it.
    void set_tile(const std::optional<Crop>& tile, const gpu::Image& whole_glow) {
        tile_ = tile;
        whole_glow_ = tile ? whole_glow : gpu::Image();
    }

    /// `settings` are the scene's. `picture` is given the size of `canvas` and the format of `output`.
    void finish(gpu::Commands& commands, const gpu::Image& canvas, const Settings& settings, Output output,
                gpu::Image& picture);

private:
    /// Blurs `canvas` at several scales around `radius`, which is a fraction of its height.
    const gpu::Image& blur_for_glow(gpu::Commands& commands, const gpu::Image& canvas, double radius);

    gpu::KernelLibrary* kernels_;
    std::vector<gpu::Image> pyramid_;
    bool live_ = false;
    std::optional<Crop> tile_;
    gpu::Image whole_glow_;
};

} // namespace fernlight
