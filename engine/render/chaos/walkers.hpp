#pragma once

#include "core/random.hpp"
#include "render/chaos/histogram.hpp"
#include "render/chaos/walk_tables.hpp"

namespace fernlight {

/// How a point is softened and shaded as it is plotted.
struct Lens {
    double antialias = 0; ///< Pixels.
    double fog = 0;
    double blur = 0; ///< The radius in pixels at the figure's front and back.

    bool operator==(const Lens&) const = default;
};

/// The players of the chaos game. They stay on the attractor from one call to the next.
class Walkers {
public:
    explicit Walkers(gpu::KernelLibrary& kernels);

    static std::vector<gpu::ShaderName> shaders(const gpu::Device& device);

    /// Puts the walkers on another attractor, which lies within about `space.unit` of `space.origin`.
    void set_system(gpu::Commands& commands, const Ifs& system, const WalkerSpace& space, std::uint64_t seed);

    /// Says where and how points are plotted. Call it after `set_system`.
    void set_target(gpu::Commands& commands, const std::vector<Piece>& pieces, const Lens& lens,
                    const std::vector<glm::uvec4>& palette);

    /// Plots exactly that many points; those that fall outside the picture are lost.
    void play(gpu::Commands& commands, const Histogram& histogram, std::uint64_t points);

private:
    void play_round(gpu::Commands& commands, const Histogram& histogram, std::uint64_t points);

    gpu::KernelLibrary* kernels_;
    std::uint32_t count_;
    std::uint32_t max_steps_; ///< In one round.
    gpu::Buffer walkers_;
    gpu::Buffer maps_;
    gpu::Buffer palette_;
    gpu::Buffer pieces_;
    gpu::ShaderName shader_;
    WalkerSpace space_;
    shader::WalkConstants constants_{};
    Random random_{0};
    std::uint32_t rotation_ = 0; ///< Of the walkers among the pieces.
};

} // namespace fernlight
