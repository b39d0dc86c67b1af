#include "render/lattice/lattice_painter.hpp"

#include "models/lattice/evaluator.hpp"

#include <fmt/core.h>
#include <glm/common.hpp>

namespace fernlight {
namespace {

const gpu::ShaderName lattice_meter_shader{"lattice_meter.comp"};
const gpu::ShaderName cells_shader{"lattice_cells.comp"};
const gpu::ShaderName paint_shader{"lattice_paint.comp"};

gpu::ShaderName gather_shader(bool crisp) {
    return {"lattice_gather.comp",
            {fmt::format("CRISP={:d}", crisp), fmt::format("COLORS={}", lattice::paper_colors)}};
}

std::vector<glm::vec4> shuffled_colors(const Palette& palette, std::uint32_t seed) {
    std::vector<glm::vec4> colors = palette_table(palette, lattice::paper_colors);
    Random random(seed);
    for (std::size_t left = colors.size(); left > 1; --left) {
        std::swap(colors[left - 1], colors[random.below(left)]);
    }
    return colors;
}

/// The cells that are in view, in blocks that are at least a pixel wide.
struct VisibleBlocks {
    double pitch = 1; ///< Cells per pixel.
    int block = 1;
    glm::dvec2 corner{0}; ///< The picture's corner, in cells from the lattice's corner.
    glm::ivec2 first{0};  ///< The cell at which the first block starts.
    Size texels;
};

VisibleBlocks visible_blocks(const LatticePainter::Inputs& inputs) {
    // Beyond these limits, floats and integers cannot represent the view, and nothing would be visible.
    constexpr double coarsest = 1e3;
    constexpr double finest = 1e-6;
    constexpr double farthest = 1e8;
    constexpr int border = 2;
    const glm::dvec2 cells(inputs.domain.size.width, inputs.domain.size.height);
    const glm::dvec2 pixels(inputs.size.width, inputs.size.height);
    VisibleBlocks visible{std::clamp(inputs.view.height / pixels.y, finest, coarsest)};
    visible.block = static_cast<int>(std::ceil(visible.pitch - 1e-3));
    visible.block = std::max(visible.block, 1);
    const glm::dvec2 corner = (cells - visible.pitch * pixels) / 2.0 + inputs.view.center * glm::dvec2(1, -1);
    visible.corner = inputs.look.tiles ? glm::mod(corner, cells) : corner;
    visible.corner = glm::clamp(visible.corner, -farthest, farthest);
    visible.first = visible.block * (glm::ivec2(glm::floor(visible.corner / (1.0 * visible.block))) - border);
    const glm::ivec2 texels =
        glm::ivec2(glm::ceil(pixels * (visible.pitch / visible.block))) + 2 * border + 1;
    visible.texels = {texels.x, texels.y};
    return visible;
}

} // namespace

LatticePainter::LatticePainter(gpu::KernelLibrary& kernels)
    : kernels_(&kernels), palette_(kernels.device(), shader::palette_entries * sizeof(glm::vec4)),
      levels_(kernels.device(), sizeof(shader::Contrast)) {}

std::vector<gpu::ShaderName> LatticePainter::shaders() {
    return {lattice_meter_shader, gather_shader(false), gather_shader(true), cells_shader, paint_shader};
}

const gpu::Image& LatticePainter::paint(gpu::Commands& commands, const LatticeFrames& frames,
                                        const Inputs& inputs) {
    const LatticeLook& look = inputs.look;
    const VisibleBlocks visible = visible_blocks(inputs);
    const glm::dvec2 cells(frames.earlier.layout.size);
    const shader::GatherConstants gather{frames.earlier.layout, frames.later.layout,
                                         visible.first,         visible.block,
                                         look.tiles ? 1 : 0,    static_cast<float>(frames.amount),
                                         look.channel,          static_cast<float>(look.equalize)};
    const shader::PaintConstants paint{.first_place = (visible.corner - glm::dvec2(visible.first)) /
                                                      (1.0 * visible.block),
                                       .first_point = visible.corner - cells / 2.0,
                                       .size = cells,
                                       .outline = outline_of(inputs.domain),
                                       .pitch = static_cast<float>(visible.pitch),
                                       .block = static_cast<float>(visible.block),
                                       .tiles = gather.tiles,
                                       .channel = look.channel,
                                       .terraces = static_cast<float>(look.terraces),
                                       .rim = static_cast<float>(look.rim),
                                       .shade = constants_for(inputs.shading)};

    const gpu::Buffer& earlier = *frames.earlier.buffer;
    const gpu::Buffer& later = *frames.later.buffer;
    const gpu::Kernel gather_kernel = kernels_->get(gather_shader(look.crisp));
    gathered_.ensure(kernels_->device(), visible.texels,
                     look.crisp ? gpu::Format::rgba16f : gpu::Format::rgba32u);
    light_.ensure(kernels_->device(), inputs.size, gpu::Format::rgba16f);
    if (look.crisp) {
        commands.upload(palette_, shuffled_colors(inputs.shading.palette, inputs.domain.seed));
        commands.dispatch(gather_kernel, visible.texels, gather, {earlier, later, palette_, gathered_});
        commands.dispatch(kernels_->get(cells_shader), inputs.size, paint, {gathered_, light_});
        return light_;
    }
    commands.upload(palette_, palette_table(inputs.shading.palette));
    commands.dispatch(kernels_->get(lattice_meter_shader), {shader::meter_rows}, gather,
                      {earlier, later, levels_});
    commands.dispatch(gather_kernel, visible.texels, gather, {earlier, later, levels_, gathered_});
    commands.dispatch(kernels_->get(paint_shader), inputs.size, paint,
                      {gathered_, levels_, palette_, light_});
    return light_;
}

} // namespace fernlight
