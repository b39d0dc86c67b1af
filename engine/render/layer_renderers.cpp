#include "render/layer_renderers.hpp"

#include "render/chaos/attractor_renderer.hpp"
#include "render/lattice/lattice_renderer.hpp"
#include "render/lines/line_renderer.hpp"
#include "render/petri/escape_renderer.hpp"
#include "render/quadtree_renderer.hpp"

#include <algorithm>
#include <array>

namespace fernlight {
namespace {

template <typename Implementation>
constexpr LayerRendererType renderer_type(Machinery machinery) {
    return {machinery,
            [](gpu::KernelLibrary& kernels) -> std::unique_ptr<LayerRenderer> {
                return std::make_unique<Implementation>(kernels);
            },
            Implementation::shaders, Implementation::model_shaders, Implementation::tile_margin};
}

constexpr std::array renderer_registry{
    renderer_type<AttractorRenderer>(Machinery::chaos_game),
    renderer_type<EscapeRenderer>(Machinery::escape_time),
    renderer_type<LatticeRenderer>(Machinery::lattice),
    renderer_type<LineRenderer>(Machinery::lines),
    renderer_type<QuadtreeRenderer>(Machinery::quadtree),
};

} // namespace

std::span<const LayerRendererType> layer_renderer_types() { return renderer_registry; }

const LayerRendererType& renderer_type_of(const LayerKind& kind) {
    return *std::ranges::find(renderer_registry, kind.machinery, &LayerRendererType::machinery);
}

} // namespace fernlight
