#pragma once

#include "gpu/commands.hpp"
#include "models/geometry/view.hpp"
#include "render/petri/net_code.hpp"
#include "shaders/shared.h"

namespace fernlight {

/// Fills a field with the escape time of one point in each pixel. It works in short slices. The points that
/// are still firing at the end of a slice are saved with their markings, and the next slice resumes them.
class EscapeCounter {
public:
    explicit EscapeCounter(gpu::KernelLibrary& kernels);

    static gpu::ShaderName shader_for(const NetCode& code);

    void set_net(gpu::Commands& commands, const NetCode& code, std::uint32_t limit, std::uint32_t seed);

    /// Starts to fill `field`. Each pixel's point lies at `offset` from its top left corner.
    void begin(gpu::Commands& commands, const gpu::Image& field, const View& view, glm::dvec2 offset);

    /// Fills the whole field quickly, and marks the slow points as not escaped. If there are no slow points,
    /// the field is done. Call it right after `begin`.
    void fill_draft(gpu::Commands& commands);

    /// Computes one slice, and waits for the device to finish it.
    void advance(gpu::Commands& commands);

    bool done() const { return next_row_ == field_.size().height && survivors_ == 0; }
    double share_done() const { return static_cast<double>(next_row_) / (field_.size().height + 1); }

private:
    int rows_within(std::size_t points) const;
    void dispatch(gpu::Commands& commands, Size threads, std::size_t steps);
    std::uint32_t take_survivors(gpu::Commands& commands);

    gpu::KernelLibrary* kernels_;
    std::size_t slice_operations_;
    gpu::ShaderName shader_;
    std::size_t cost_ = 1;
    std::size_t state_bytes_ = 1;
    shader::EscapeConstants constants_{};
    gpu::Image field_;
    gpu::Buffer numbers_;
    gpu::Buffer coordinates_;
    gpu::Buffer counter_;
    gpu::Buffer states_;
    gpu::Buffer next_states_;
    int next_row_ = 0;
    std::uint32_t survivors_ = 0;
};

} // namespace fernlight
