#pragma once

#include "core/parameter.hpp"
#include "gpu/commands.hpp"
#include "render/crop.hpp"

namespace fernlight {

/// The passes between compositing and finishing: mirrors, and then trails.
class Effects {
public:
    /// The picture that trails come from, and how long ago it was.
    struct Memory {
        gpu::Image past;
        double age = 0;
    };

    /// The part of a picture that the canvas holds, and the part that is to come of it.
    struct Tile {
        Crop drawn;
        Crop shown;
    };

    explicit Effects(gpu::KernelLibrary& kernels) : kernels_(&kernels) {}

    static std::vector<gpu::ShaderName> shaders();

    /// The pixels that `shown` is an image of, and how many times as wide as a square they can lie.
    static Crop source_of(const Crop& shown, const Settings& settings);
    static double spread(const Settings& settings);

    void set_tile(const std::optional<Tile>& tile) { tile_ = tile; }

    /// Moves the trails on to `time`, or takes those of another renderer. Returns whether they changed.
    bool begin_frame(const Settings& settings, double time, const std::optional<Memory>& borrowed);

    /// May be called again and again for one time, as the canvas is refined.
    gpu::Image apply(gpu::Commands& commands, gpu::Image canvas, const Settings& settings);

    std::optional<Memory> memory() const {
        return memory_.past.empty() ? std::nullopt : std::optional(memory_);
    }
    void forget();

private:
    void trail(gpu::Commands& commands, const gpu::Image& canvas, const Crop& shown,
               const Settings& settings);

    gpu::KernelLibrary* kernels_;
    std::optional<Tile> tile_;
    gpu::Image shown_;
    gpu::Image trailed_;
    Memory memory_;
    bool borrows_ = false;
    gpu::Image present_;
    bool has_present_ = false;
    double time_ = 0;
};

} // namespace fernlight
