#include "render/petri/escape_renderer.hpp"

#include "core/color.hpp"
#include "core/stopwatch.hpp"
#include "scene/field_keys.hpp"
#include "scene/petri/escape_layer.hpp"
#include "scene/petri/keys.hpp"

#include <glm/common.hpp>

#include <algorithm>

namespace fernlight {
namespace {

constexpr int max_live_passes = 16;

/// Roberts's R2 sequence, starting at the centre of the pixel. Any number of its points cover the pixel
/// evenly.
glm::dvec2 offset_of_pass(int pass) {
    return glm::fract(0.5 + static_cast<double>(pass) * glm::dvec2(0.7548776662, 0.5698402910));
}

Shading escape_shading(const EscapeModel& model, const LayerFrame& layer) {
    Shading shading = shading_from(layer.settings, model.palette(),
                                   layer.request.time / layer.settings.real(keys::loop.seconds));
    shading.three_channels = model.color_places().size() == 3;
    shading.void_color = linear_from_srgb(layer.settings.srgb(keys::limit.color));
    return shading;
}

} // namespace

EscapeRenderer::EscapeRenderer(gpu::KernelLibrary& kernels)
    : device_(&kernels.device()), counter_(kernels), shader_(kernels) {}

std::vector<gpu::ShaderName> EscapeRenderer::shaders(const gpu::Device& /*device*/) {
    return FieldShader::shaders();
}

std::vector<gpu::ShaderName> EscapeRenderer::model_shaders(const gpu::Device& /*device*/, const Model& model,
                                                           const Settings& settings) {
    const auto& escape = dynamic_cast<const EscapeModel&>(model);
    return {EscapeCounter::shader_for(
        escape_code(*escape.program(), escape.variables_at(settings, 0), escape.color_places()))};
}

int EscapeRenderer::tile_margin(const Model& /*model*/, const Settings& /*settings*/,
                                const FrameRequest& request) {
    return 2 + static_cast<int>(shader::shadow_length * static_cast<float>(request.size.height));
}

bool EscapeRenderer::begin_frame(gpu::Commands& commands, const LayerFrame& layer) {
    const auto& model = dynamic_cast<const EscapeModel&>(layer.model);
    const Purpose purpose = layer.request.purpose;
    Inputs inputs{model.program(),
                  model.variables_at(layer.settings, layer.request.time),
                  purpose == Purpose::data ? std::vector<int>() : model.color_places(),
                  layer.crop.part_of(layer.view),
                  layer.crop.size,
                  static_cast<std::uint32_t>(layer.settings.integer(keys::limit.limit)),
                  static_cast<std::uint32_t>(layer.seed)};
    Shading shading = escape_shading(model, layer);
    const auto wanted =
        purpose == Purpose::data ? 1 : static_cast<int>(layer.settings.integer(keys::limit.supersample));
    const int passes = purpose == Purpose::live ? std::min(wanted, max_live_passes) : wanted;
    const bool same_counts =
        purpose == Purpose::live && purpose_ == purpose && shading_ && inputs == inputs_ && passes == passes_;
    if (same_counts && shading == *shading_) {
        return false;
    }
    shading_.reset(); // If an allocation fails, the next frame starts from the beginning.
    shaded_ = 0;
    if (!same_counts) {
        inputs_ = std::move(inputs);
        purpose_ = purpose;
        passes_ = passes;
        counted_ = 0;
        fields_.resize(purpose == Purpose::live ? passes : 1);
        counter_.set_net(commands, escape_code(*inputs_.program, inputs_.variables, inputs_.color_places),
                         inputs_.limit, inputs_.seed);
        begin_pass(commands);
    }
    shader_.set_whole_picture(layer.request.size.height,
                              layer.request.tile ? std::any_cast<gpu::Buffer>(&layer.snapshot) : nullptr);
    shader_.set_shading(commands, shading);
    if (purpose == Purpose::live) { // The window needs a whole picture at once.
        if (!same_counts) {
            counter_.fill_draft(commands);
            counting_ = !counter_.done();
            counted_ = counting_ ? 0 : 1;
        }
        shader_.shade(commands, fields_.front(), 0);
        shaded_ = std::min(counted_, 1);
    }
    shading_ = std::move(shading);
    return true;
}

void EscapeRenderer::begin_pass(gpu::Commands& commands) {
    field_of(counted_).ensure(*device_, inputs_.size, gpu::Format::r32u);
    counter_.begin(commands, field_of(counted_), inputs_.view, offset_of_pass(counted_));
    counting_ = true;
}

void EscapeRenderer::shade_next(gpu::Commands& commands) {
    if (purpose_ != Purpose::data) {
        shader_.shade(commands, field_of(shaded_), shaded_);
        commands.finish();
    }
    ++shaded_;
}

void EscapeRenderer::accumulate(gpu::Commands& commands, WorkBudget budget) {
    for (const Stopwatch watch; shaded_ < passes_ && watch.seconds() < budget.seconds;) {
        if (shaded_ < counted_) {
            shade_next(commands);
        } else if (!counting_) {
            begin_pass(commands);
        } else {
            counter_.advance(commands);
            counting_ = !counter_.done();
            counted_ += counting_ ? 0 : 1;
        }
    }
}

std::optional<double> EscapeRenderer::completion() const {
    return (shaded_ + (counting_ && shaded_ == counted_ ? counter_.share_done() : 0)) / passes_;
}

const gpu::Image& EscapeRenderer::resolve(gpu::Commands& /*commands*/) { return shader_.light(); }

Array EscapeRenderer::raw_data(gpu::Commands& commands) {
    std::vector<std::uint32_t> counts = commands.download<std::uint32_t>(fields_.front());
    std::ranges::replace(counts, shader::no_value, inputs_.limit);
    return {{static_cast<std::size_t>(inputs_.size.height), static_cast<std::size_t>(inputs_.size.width)},
            std::move(counts)};
}

} // namespace fernlight
