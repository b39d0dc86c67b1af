#include "render/lines/line_canvas.hpp"

#include <glm/gtc/packing.hpp>

namespace fernlight {
namespace {

const gpu::ShaderName stroke_shader{"line_stroke.comp"};
const gpu::ShaderName edge_shader{"line_edge.comp"};
const gpu::ShaderName fill_shader{"line_fill.comp"};
const gpu::ShaderName line_paint_shader{"line_paint.comp"};

constexpr std::size_t tiles_per_dispatch = 32768;
constexpr int line_colors = 256;

} // namespace

LineCanvas::LineCanvas(gpu::KernelLibrary& kernels)
    : kernels_(&kernels), palette_(kernels.device(), {line_colors, 1}, gpu::Format::rgba16f) {}

std::vector<gpu::ShaderName> LineCanvas::shaders(bool fills) {
    std::vector names{stroke_shader, line_paint_shader, edge_shader, fill_shader};
    names.resize(fills ? 4 : 2);
    return names;
}

void LineCanvas::clear(gpu::Commands& commands, Size size, bool fills) {
    fills_ = fills;
    line_tiles_.clear();
    edge_tiles_.clear();
    for (gpu::Image* image : {&covers_, &inks_, &tints_, &masks_, &windings_}) {
        image->ensure(kernels_->device(), image != &windings_ || fills ? size : Size{1, 1},
                      gpu::Format::r32u);
        commands.clear(*image);
    }
}

void LineCanvas::flush(gpu::Commands& commands, std::vector<shader::Tile>& tiles,
                       const gpu::ShaderName& shader, std::initializer_list<gpu::Binding> bindings) {
    if (tiles.empty()) {
        return;
    }
    tiles_.ensure(kernels_->device(), std::max(tiles.size(), 2 * tiles_per_dispatch) * sizeof(shader::Tile));
    commands.upload(tiles_, tiles);
    commands.dispatch(kernels_->get(shader), {static_cast<int>(tiles.size())},
                      shader::TileConstants{static_cast<unsigned>(tiles.size())}, bindings);
    commands.submit();
    tiles.clear();
}

void LineCanvas::flush_lines(gpu::Commands& commands) {
    flush(commands, line_tiles_, stroke_shader, {tiles_, covers_, inks_, tints_, masks_});
}

void LineCanvas::flush_edges(gpu::Commands& commands) {
    flush(commands, edge_tiles_, edge_shader, {tiles_, windings_});
}

void LineCanvas::draw(gpu::Commands& commands, const lines::Primitives& primitives) {
    for (const lines::Line& line : primitives.lines) {
        add_line_tiles(line, covers_.size(), line_tiles_);
        if (line_tiles_.size() >= tiles_per_dispatch) {
            flush_lines(commands);
        }
    }
    for (const Segment& edge : primitives.edges) {
        add_edge_tiles(edge, covers_.size(), edge_tiles_);
        if (edge_tiles_.size() >= tiles_per_dispatch) {
            flush_edges(commands);
        }
    }
}

void LineCanvas::close(gpu::Commands& commands) {
    flush_lines(commands);
    flush_edges(commands);
    if (fills_) {
        commands.dispatch(kernels_->get(fill_shader), {windings_.size().height}, {windings_});
    }
}

const gpu::Image& LineCanvas::paint(gpu::Commands& commands, const lines::Coloring& coloring) {
    std::vector<std::uint64_t> colors(line_colors);
    for (int i = 0; i < line_colors; ++i) {
        colors[i] = glm::packHalf4x16(
            glm::vec4(coloring.palette.linear_at(coloring.place_of(i / (line_colors - 1.0))), 1));
    }
    commands.upload(palette_, colors);
    light_.ensure(kernels_->device(), covers_.size(), gpu::Format::rgba16f);
    commands.dispatch(kernels_->get(line_paint_shader), light_.size(),
                      shader::LinePaintConstants{
                          coloring.fill * glm::dvec4(coloring.palette.linear_at(coloring.fill_color), 1),
                          static_cast<float>(coloring.brightness)},
                      {covers_, inks_, tints_, masks_, windings_, palette_, light_});
    return light_;
}

} // namespace fernlight
