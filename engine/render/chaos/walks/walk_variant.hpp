#pragma once

#include "render/chaos/histogram.hpp"
#include "render/chaos/walks/walk_tables.hpp"
#include "scene/chaos_model.hpp"

#include <array>
#include <optional>

namespace fernlight {

/// One list for each state of a state graph, and otherwise a single list.
using PieceLists = std::vector<std::vector<Piece>>;

/// What a variant needs from `Walkers` in order to walk a figure.
struct WalkSetup {
    WalkerSpace space;
    std::uint32_t settle_steps = 0;  ///< Steps that are not plotted, at the start of the first round.
    std::size_t walker_quads = 1;    ///< The size of a walker in vec4s, as the shader declares it.
    std::size_t step_cost = 0;       ///< Roughly the operations in a step, if those are many.
    bool continues = false;          ///< The walkers go on from where they are, with the same random numbers.
    bool randomizes_rotation = true; ///< Whether the seed decides which walkers first get which piece.
};

/// What a variant may need to know before a round.
struct RoundInfo {
    std::uint32_t walker_count = 0;
    std::uint32_t piece_count = 0;
    std::uint32_t steps = 0;    ///< Of each walker.
    std::uint32_t rotation = 0; ///< Of the walkers among the pieces. It is different in each round.
};

/// The part of a dispatch that all variants share: one round, into one band of the histogram.
struct WalkDispatch {
    gpu::Commands& commands;
    const gpu::Kernel& kernel;
    Size threads;
    shader::WalkRound round;
    const gpu::Buffer& frame;
    const gpu::Buffer& walkers;
    const Histogram::Band& band;

    /// Dispatches with the variant's own push constants, and its buffers from `first_variant_binding` up.
    /// Vulkan guarantees 4 storage, 12 uniform and 16 texel buffers. The shared bindings take 3, 1 and at
    /// most 1 of them.
    template <typename Constants, typename... Buffers>
    void run(const Constants& constants, const Buffers&... buffers) const {
        struct PushConstants {
            shader::WalkRound round;
            std::array<std::byte, shader::variant_constants_offset - sizeof(shader::WalkRound)> unused;
            Constants variant;
        };
        static_assert(sizeof(PushConstants) <= shader::guaranteed_push_constant_bytes);
        const PushConstants all{round, {}, constants};
        if (band.layout.prefetch_slots != 0) {
            commands.dispatch(kernel, threads, all,
                              {frame, walkers, band.cells, band.carries, band.cells, buffers...});
        } else {
            commands.dispatch(kernel, threads, all, {frame, walkers, band.cells, band.carries, buffers...});
        }
    }
};

/// One way in which walkers choose and take their steps. A variant owns its tables, its push constants and
/// the name of its shader, which implements shaders/chaos/walk_interface.glsl. walk_kinds.cpp lists them.
class WalkVariant {
public:
    explicit WalkVariant(gpu::KernelLibrary& kernels, std::size_t piece_capacity = max_pieces);
    virtual ~WalkVariant() = default;
    WalkVariant(const WalkVariant&) = delete;
    WalkVariant& operator=(const WalkVariant&) = delete;

    /// The shaders to compile at start-up. A variant may hide this function and the next with its own.
    static std::vector<gpu::ShaderName> shaders(const gpu::Device& /*device*/) { return {}; }
    /// The other shaders that this figure needs.
    static std::vector<gpu::ShaderName> model_shaders(const gpu::Device& /*device*/,
                                                      const Figure& /*figure*/) {
        return {};
    }

    /// Uploads the tables of a figure, and chooses the shader. If `is_live`, the result may depend on the
    /// previous figure.
    virtual WalkSetup set_figure(gpu::Commands& commands, const Figure& figure, bool is_live) = 0;
    const gpu::ShaderName& shader_name() const { return shader_; }

    /// The pieces of the current figure that are in view. By default, the whole figure is one piece.
    virtual PieceLists pieces_in_view(const Figure& figure, const Viewport& viewport) const;
    /// Whether the mass of the pieces in view is the fraction of all points that they need.
    virtual bool mass_measures_points() const { return true; }
    /// Returns the number of pieces that were uploaded.
    std::uint32_t set_pieces(gpu::Commands& commands, const PieceLists& pieces, const WalkerSpace& space);

    /// Called once for each round, before `dispatch` is called for each band.
    virtual void begin_round(gpu::Commands& /*commands*/, const RoundInfo& /*round*/) {}
    virtual void dispatch(const WalkDispatch& shared) const = 0;

protected:
    /// A part of a figure that the variant's `accepts` has found to be present.
    template <typename Part>
    static const Part& accepted_part(const std::optional<Part>& part) {
        return part.value(); // NOLINT(bugprone-unchecked-optional-access)
    }

    /// Adds the macros that every walk shader needs to the variant's own.
    static gpu::ShaderName walk_shader(const gpu::Device& device, int dimension, gpu::ShaderName name);

    virtual std::vector<shader::Piece> packed_pieces(const PieceLists& pieces,
                                                     const WalkerSpace& space) const;

    void set_shader(gpu::ShaderName name) { shader_ = std::move(name); }
    gpu::KernelLibrary& kernels() const { return *kernels_; }
    const gpu::Device& device() const { return kernels_->device(); }
    const gpu::Buffer& piece_table() const { return piece_table_; }

private:
    gpu::KernelLibrary* kernels_;
    gpu::ShaderName shader_;
    gpu::Buffer piece_table_;
};

} // namespace fernlight
