#pragma once

#include "core/parameter.hpp"
#include "gpu/commands.hpp"
#include "render/crop.hpp"
#include <optional>

namespace fernlight {

enum class Encoding : std::uint8_t {
    srgb8,      ///< Dithered, with straight alpha.
    srgb_float, ///< The same in floats, undithered.
    linear,     ///< Premultiplied floats, with highlights above 1.
};

struct Output {
    Encoding encoding = Encoding::srgb8;
    bool transparent = false; ///< Leave the background out.

    gpu::Format format() const {
        return encoding == Encoding::srgb8 ? gpu::Format::rgba8 : gpu::Format::rgba32f;
    }
};

/// A shader that has a variant for each encoding.
gpu::ShaderName shader_for(const std::string& file, Encoding encoding);

/// The last passes: glow, exposure, grade, background and encoding.
class PostProcessor {
public:
    explicit PostProcessor(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    /// In a show, the glow is made at sizes that never hold up a frame: see `gpu::off_powers_of_two`.
    void set_live(bool live) { live_ = live; }

    /// The glow of the last picture; empty if there has been none.
    gpu::Image halo() const { return pyramid_.empty() ? gpu::Image() : pyramid_.front(); }

    /// With a tile, the canvas is that part of a picture whose glow is `halo`.
    void set_tile(const std::optional<Crop>& tile, const gpu::Image& halo) {
        tile_ = tile;
        whole_halo_ = tile ? halo : gpu::Image();
    }

    /// Those that the window needs.
    static std::vector<gpu::ShaderName> shaders();

    /// `settings` are the scene's. `picture` is given the size of `canvas` and the format that `output`
    /// needs.
    void finish(gpu::Commands& commands, const gpu::Image& canvas, const Settings& settings, Output output,
                gpu::Image& picture);

private:
    /// `canvas`, blurred over many scales around `radius`, which is a share of its height.
    const gpu::Image& spread_light(gpu::Commands& commands, const gpu::Image& canvas, double radius);

    gpu::KernelLibrary* kernels_;
    std::vector<gpu::Image> pyramid_;
    bool live_ = false;
    std::optional<Crop> tile_;
    gpu::Image whole_halo_;
};

} // namespace fernlight
