#include "render/petri/escape_counter.hpp"

#include <algorithm>

namespace fernlight {
namespace {

constexpr std::size_t first_slice_steps = 160;
/// Well below the 65,535 iterations at which the software driver aborts a shader's loops.
constexpr std::size_t max_slice_steps = 16384;
/// A GPU takes as long for fewer points as for this many.
constexpr std::size_t points_that_fill_a_device = 2048;

} // namespace

EscapeCounter::EscapeCounter(gpu::KernelLibrary& kernels)
    : kernels_(&kernels),
      // A few milliseconds on a GPU.
      slice_operations_(std::size_t{1}
                        << (kernels.device().info().type == gpu::DeviceType::discrete ? 34U : 32U)),
      counter_(kernels.device(), sizeof(std::uint32_t)) {}

gpu::ShaderName EscapeCounter::shader_for(const NetCode& code) { return {"escape.comp", {}, code.glsl}; }

void EscapeCounter::set_net(gpu::Commands& commands, const NetCode& code, std::uint32_t limit,
                            std::uint32_t seed) {
    shader_ = shader_for(code);
    cost_ = static_cast<std::size_t>(code.cost);
    state_bytes_ = sizeof(glm::ivec4) * static_cast<std::size_t>(code.quads + 1);
    constants_.limit = limit;
    constants_.seed = seed;
    std::vector<std::int32_t> numbers = code.numbers;
    numbers.push_back(0); // A buffer cannot be empty.
    numbers_.ensure(kernels_->device(), numbers.size() * sizeof(std::int32_t));
    commands.upload(numbers_, numbers);
}

void EscapeCounter::begin(gpu::Commands& commands, const gpu::Image& field, const View& view,
                          glm::dvec2 offset) {
    field_ = field;
    next_row_ = 0;
    survivors_ = 0;
    // Columns and rows become tokens here, in doubles, so the shader needs no floats.
    const Size size = field.size();
    std::vector<std::int32_t> coordinates;
    coordinates.reserve(size.width + size.height);
    for (int i = 0; i < size.width + size.height; ++i) {
        const glm::dvec2 world = view.world_from_pixel(glm::dvec2(i, i - size.width) + offset, size);
        coordinates.push_back(petri::tokens_at(i < size.width ? world.x : world.y));
    }
    const gpu::Device& device = kernels_->device();
    coordinates_.ensure(device, coordinates.size() * sizeof(std::int32_t));
    commands.upload(coordinates_, coordinates);
    const std::size_t bytes =
        state_bytes_ * size.width * rows_within(slice_operations_ / cost_ / first_slice_steps);
    states_.ensure(device, bytes);
    next_states_.ensure(device, bytes);
    commands.clear(counter_);
}

int EscapeCounter::rows_within(std::size_t points) const {
    const Size size = field_.size();
    const std::size_t max_points = kernels_->device().info().max_buffer_bytes / state_bytes_;
    return static_cast<int>(
        std::clamp<std::size_t>(std::min(points, max_points) / size.width, 1, size.height - next_row_));
}

void EscapeCounter::dispatch(gpu::Commands& commands, Size threads, std::size_t steps) {
    constants_.first_row = next_row_;
    constants_.resumed = survivors_;
    constants_.steps = static_cast<std::uint32_t>(steps);
    commands.dispatch(kernels_->get(shader_), threads, constants_,
                      {numbers_, coordinates_, states_, next_states_, counter_, field_});
}

std::uint32_t EscapeCounter::take_survivors(gpu::Commands& commands) {
    const std::uint32_t survivors = commands.download<std::uint32_t>(counter_).front();
    commands.clear(counter_);
    return survivors;
}

void EscapeCounter::fill_draft(gpu::Commands& commands) {
    const std::size_t steps = std::clamp<std::size_t>(100'000 / cost_, 32, 512);
    constants_.keep_survivors = 0;
    while (!done()) {
        const int rows = rows_within(slice_operations_ / cost_ / steps);
        dispatch(commands, {field_.size().width, rows}, steps);
        commands.submit();
        next_row_ += rows;
    }
    next_row_ = take_survivors(commands) == 0 ? next_row_ : 0;
}

void EscapeCounter::advance(gpu::Commands& commands) {
    constants_.keep_survivors = 1;
    if (survivors_ == 0) {
        const int rows = rows_within(slice_operations_ / cost_ / first_slice_steps);
        dispatch(commands, {field_.size().width, rows}, first_slice_steps);
        next_row_ += rows;
    } else {
        const std::size_t steps =
            slice_operations_ / cost_ / std::max<std::size_t>(survivors_, points_that_fill_a_device);
        dispatch(commands, {static_cast<int>(survivors_)},
                 std::clamp<std::size_t>(steps, 1, max_slice_steps));
    }
    survivors_ = take_survivors(commands);
    std::swap(states_, next_states_);
}

} // namespace fernlight
