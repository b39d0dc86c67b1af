#pragma once

#include "models/geometry/view.hpp"
#include "render/lattice/lattice_run.hpp"
#include "render/shading.hpp"
#include "scene/lattice/lattice_layer.hpp"

namespace fernlight {

/// Turns a lattice into light.
class LatticePainter {
public:
    /// All that the picture depends on, besides the cells.
    struct Setting {
        LatticeLook look;
        Shading shading;
        lattice::Ground ground;
        View view;
        Size size;

        bool operator==(const Setting&) const = default;
    };

    explicit LatticePainter(gpu::KernelLibrary& kernels);

    static std::vector<gpu::ShaderName> shaders();

    const gpu::Image& paint(gpu::Commands& commands, const LatticeFrames& frames, const Setting& setting);

private:
    gpu::KernelLibrary* kernels_;
    gpu::Buffer palette_;
    gpu::Buffer levels_;
    gpu::Image gathered_;
    gpu::Image light_;
};

} // namespace fernlight
