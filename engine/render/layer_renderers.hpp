#pragma once

#include "render/layer_renderer.hpp"

#include <memory>
#include <span>
#include <vector>

namespace fernlight {

/// The constructor and the static functions of one `LayerRenderer` class.
struct LayerRendererType {
    Machinery machinery;
    std::unique_ptr<LayerRenderer> (*make)(gpu::KernelLibrary&);
    std::vector<gpu::ShaderName> (*shaders)(const gpu::Device&);
    std::vector<gpu::ShaderName> (*model_shaders)(const gpu::Device&, const Model&, const Settings&);
    int (*tile_margin)(const Model&, const Settings&, const FrameRequest&);
};

std::span<const LayerRendererType> layer_renderer_types();
const LayerRendererType& renderer_type_of(const LayerKind& kind);

} // namespace fernlight
