#pragma once

#include "gpu/commands.hpp"
#include "render/lines/tiling.hpp"

namespace fernlight {

/// Rasterizes any number of lines and fill edges on the device, and colours the result as linear light.
class LineCanvas {
public:
    explicit LineCanvas(gpu::KernelLibrary& kernels);

    static std::vector<gpu::ShaderName> shaders(bool fills);

    void clear(gpu::Commands& commands, Size size, bool fills);
    void draw(gpu::Commands& commands, const lines::Primitives& primitives);
    /// Call it after the last `draw`, and before `paint`.
    void close(gpu::Commands& commands);

    const gpu::Image& paint(gpu::Commands& commands, const lines::Coloring& coloring);
    /// The result of the last `paint`.
    const gpu::Image& light() const { return light_; }

private:
    void flush_lines(gpu::Commands& commands);
    void flush_edges(gpu::Commands& commands);
    void flush(gpu::Commands& commands, std::vector<shader::Tile>& tiles, const gpu::ShaderName& shader,
               std::initializer_list<gpu::Binding> bindings);

    gpu::KernelLibrary* kernels_;
    bool fills_ = false;
    std::vector<shader::Tile> line_tiles_;
    std::vector<shader::Tile> edge_tiles_;
    gpu::Buffer tiles_;
    gpu::Image covers_;
    gpu::Image inks_;
    gpu::Image tints_;
    gpu::Image masks_;
    gpu::Image windings_;
    gpu::Image palette_;
    gpu::Image light_;
};

} // namespace fernlight
