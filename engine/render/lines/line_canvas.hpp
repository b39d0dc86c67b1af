#pragma once

#include "gpu/commands.hpp"
#include "render/lines/tiling.hpp"

namespace fernlight {

/// Gathers marks on the device, any number of them, and turns them into light.
class LineCanvas {
public:
    explicit LineCanvas(gpu::KernelLibrary& kernels);

    static std::vector<gpu::ShaderName> shaders(bool fills);

    void clear(gpu::Commands& commands, Size size, bool fills);
    void draw(gpu::Commands& commands, const lines::Marks& marks);
    /// After the last marks.
    void close(gpu::Commands& commands);

    const gpu::Image& paint(gpu::Commands& commands, const lines::Inks& inks);
    /// What was last painted.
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
