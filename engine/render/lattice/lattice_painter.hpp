#pragma once

#include "models/geometry/view.hpp"
#include "render/lattice/lattice_run.hpp"
#include "render/shading.hpp"
#include "scene/lattice/lattice_layer.hpp"

namespace fernlight {

/// Draws a lattice's cells as an image of linear light.
class LatticePainter {
public:
    /// Everything that the picture depends on, besides the cells.
    struct Inputs {
        LatticeLook look;
        Shading shading;
        lattice::Domain domain;
        View view;
        Size size;

        bool operator==(const Inputs&) const = default;
    };

    explicit LatticePainter(gpu::KernelLibrary& kernels);

    static std::vector<gpu::ShaderName> shaders();

    const gpu::Image& paint(gpu::Commands& commands, const LatticeFrames& frames, const Inputs& inputs);

private:
    gpu::KernelLibrary* kernels_;
    gpu::Buffer palette_;
    gpu::Buffer levels_;
    gpu::Image gathered_;
    gpu::Image light_;
};

} // namespace fernlight
