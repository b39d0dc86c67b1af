#pragma once

#include "render/chaos/walks/walk_variant.hpp"

#include <memory>

namespace fernlight {

/// A variant of the walk, and the figures that it is for.
struct WalkKind {
    bool (*accepts)(const Figure&);
    std::unique_ptr<WalkVariant> (*make)(gpu::KernelLibrary&);
    std::vector<gpu::ShaderName> (*shaders)(const gpu::Device&);
    std::vector<gpu::ShaderName> (*model_shaders)(const gpu::Device&, const Figure&);
};

std::span<const WalkKind> walk_kinds();

const WalkKind& walk_kind_for(const Figure& figure);

} // namespace fernlight
