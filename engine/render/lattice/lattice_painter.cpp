#include "render/lattice/lattice_painter.hpp"

#include "models/lattice/trial.hpp"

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
struct Window {
    double pitch = 1; ///< Cells to a pixel.
    int block = 1;
    glm::dvec2 corner{0}; ///< The picture's, in cells from the lattice's.
    glm::ivec2 first{0};  ///< The cell at which the first block starts.
    Size texels;
};

Window window_of(const LatticePainter::Setting& setting) {
    // Floats and integers cannot follow a view beyond these, and nothing could be seen there.
    constexpr double coarsest = 1e3;
    constexpr double finest = 1e-6;
    constexpr double farthest = 1e8;
    constexpr int border = 2;
    const glm::dvec2 cells(setting.ground.size.width, setting.ground.size.height);
    const glm::dvec2 pixels(setting.size.width, setting.size.height);
    Window window{std::clamp(setting.view.height / pixels.y, finest, coarsest)};
    window.block = static_cast<int>(std::ceil(window.pitch - 1e-3));
    window.block = std::max(window.block, 1);
    const glm::dvec2 corner = (cells - window.pitch * pixels) / 2.0 + setting.view.center * glm::dvec2(1, -1);
    window.corner = setting.look.tiles ? glm::mod(corner, cells) : corner;
    window.corner = glm::clamp(window.corner, -farthest, farthest);
    window.first = window.block * (glm::ivec2(glm::floor(window.corner / (1.0 * window.block))) - border);
    const glm::ivec2 texels = glm::ivec2(glm::ceil(pixels * (window.pitch / window.block))) + 2 * border + 1;
    window.texels = {texels.x, texels.y};
    return window;
}

} // namespace

LatticePainter::LatticePainter(gpu::KernelLibrary& kernels)
    : kernels_(&kernels), palette_(kernels.device(), shader::palette_entries * sizeof(glm::vec4)),
      levels_(kernels.device(), sizeof(shader::Contrast)) {}

std::vector<gpu::ShaderName> LatticePainter::shaders() {
    return {lattice_meter_shader, gather_shader(false), gather_shader(true), cells_shader, paint_shader};
}

const gpu::Image& LatticePainter::paint(gpu::Commands& commands, const LatticeFrames& frames,
                                        const Setting& setting) {
    const LatticeLook& look = setting.look;
    const Window window = window_of(setting);
    const glm::dvec2 cells(frames.earlier.layout.size);
    const shader::GatherConstants gather{frames.earlier.layout, frames.later.layout,
                                         window.first,          window.block,
                                         look.tiles ? 1 : 0,    static_cast<float>(frames.amount),
                                         look.channel,          static_cast<float>(look.equalize)};
    const shader::PaintConstants paint{.first_place =
                                           (window.corner - glm::dvec2(window.first)) / (1.0 * window.block),
                                       .first_point = window.corner - cells / 2.0,
                                       .size = cells,
                                       .outline = outline_of(setting.ground),
                                       .pitch = static_cast<float>(window.pitch),
                                       .block = static_cast<float>(window.block),
                                       .tiles = gather.tiles,
                                       .channel = look.channel,
                                       .terraces = static_cast<float>(look.terraces),
                                       .rim = static_cast<float>(look.rim),
                                       .shade = constants_for(setting.shading)};

    const gpu::Buffer& earlier = *frames.earlier.buffer;
    const gpu::Buffer& later = *frames.later.buffer;
    const gpu::Kernel gatherer = kernels_->get(gather_shader(look.crisp));
    gathered_.ensure(kernels_->device(), window.texels,
                     look.crisp ? gpu::Format::rgba16f : gpu::Format::rgba32u);
    light_.ensure(kernels_->device(), setting.size, gpu::Format::rgba16f);
    if (look.crisp) {
        commands.upload(palette_, shuffled_colors(setting.shading.palette, setting.ground.seed));
        commands.dispatch(gatherer, window.texels, gather, {earlier, later, palette_, gathered_});
        commands.dispatch(kernels_->get(cells_shader), setting.size, paint, {gathered_, light_});
        return light_;
    }
    commands.upload(palette_, palette_table(setting.shading.palette));
    commands.dispatch(kernels_->get(lattice_meter_shader), {shader::meter_rows}, gather,
                      {earlier, later, levels_});
    commands.dispatch(gatherer, window.texels, gather, {earlier, later, levels_, gathered_});
    commands.dispatch(kernels_->get(paint_shader), setting.size, paint,
                      {gathered_, levels_, palette_, light_});
    return light_;
}

} // namespace fernlight
