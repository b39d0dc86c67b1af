#pragma once

#include "core/random.hpp"
#include "render/chaos/walks/walk_kinds.hpp"

#include <optional>

namespace fernlight {

/// How a point is blurred and shaded when it is plotted.
struct PlotStyle {
    double antialias = 0; ///< In pixels.
    double fog = 0;
    double blur = 0; ///< The radius in pixels at the figure's front and back.

    bool operator==(const PlotStyle&) const = default;
};

/// Runs the chaos game, in rounds that are short enough for one submission each. The walkers stay on the
/// attractor from one call to the next. A `WalkVariant` decides how they move.
class Walkers {
public:
    explicit Walkers(gpu::KernelLibrary& kernels);

    /// Moves the walkers to another figure. If `is_live`, they may go on from where they are.
    void set_figure(gpu::Commands& commands, const Figure& figure, std::uint64_t seed, bool is_live = false);
    /// The variant for the figure of the last `set_figure`.
    const WalkVariant& variant() const { return *variant_; }

    /// Sets where and how points are plotted. Call it after `set_figure`, and whenever `histogram` has been
    /// replaced. The histogram must outlive the calls of `plot`.
    void set_target(gpu::Commands& commands, const Histogram& histogram, const PieceLists& pieces,
                    const PlotStyle& style, const std::vector<glm::uvec4>& palette);

    /// Plots exactly that many points; those that fall outside the picture are lost.
    void plot(gpu::Commands& commands, std::uint64_t points);
    /// False if no piece is in view. Then `plot` does nothing.
    bool has_target() const { return piece_count_ > 0; }

    /// Runs the shader of each figure once without plotting, which makes the software driver finish compiling
    /// it. The figures must be of the same `WalkKind`. Call it after `set_target`.
    void warm_up(gpu::Commands& commands, std::span<const Figure> figures);

private:
    void allocate_walkers();
    gpu::Kernel kernel_for(const WalkVariant& variant) const;
    void plot_round(gpu::Commands& commands, const gpu::Kernel& kernel, std::uint64_t points);

    gpu::KernelLibrary* kernels_;
    const WalkKind* kind_ = nullptr;
    std::unique_ptr<WalkVariant> variant_;
    WalkSetup setup_;

    gpu::Buffer walkers_;
    std::uint32_t count_ = 0;
    std::uint32_t max_steps_ = 0; ///< In one round.
    Random random_{0};
    std::uint32_t rotation_ = 0; ///< Of the walkers among the pieces.

    const Histogram* histogram_ = nullptr;
    gpu::Buffer frame_; ///< The palette, and a `shader::WalkFrame`.
    std::uint32_t piece_count_ = 0;
    /// Looked up once for each target, so that the next picture uses shaders that have been reloaded.
    std::optional<gpu::Kernel> kernel_;
};

} // namespace fernlight
