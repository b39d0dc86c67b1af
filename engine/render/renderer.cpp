#include "render/renderer.hpp"

#include "core/error.hpp"
#include "render/layer_renderers.hpp"
#include "render/mixer.hpp"
#include "scene/keys.hpp"

#include <algorithm>
#include <bit>

namespace fernlight {
namespace {

/// Adds the margin that the layers' blurs read. The result starts at a multiple of a power of two, so that
/// the blocks of those blurs line up with the whole picture's.
Crop with_layer_margin(const Crop& source, const PreparedScene& prepared, const FrameRequest& request) {
    int margin = 32;
    for (std::size_t i = 0; i < prepared.models.size(); ++i) {
        const Layer& layer = prepared.scene.layers[i];
        margin = std::max(
            margin, renderer_type_of(*layer.kind).tile_margin(*prepared.models[i], layer.settings, request));
    }
    const auto step = static_cast<int>(std::bit_floor(static_cast<unsigned>(margin)));
    const glm::ivec2 low = glm::max(source.corner - margin, 0) / step * step;
    const glm::ivec2 high =
        glm::min(source.corner + glm::ivec2(source.size.width, source.size.height) + margin,
                 glm::ivec2(source.whole.width, source.whole.height));
    return {source.whole, low, {high.x - low.x, high.y - low.y}};
}

} // namespace

bool fits_without_tiles(Size size, const gpu::Device& device) {
    return std::max(size.width, size.height) <= std::min(max_picture_side, device.info().max_image_side) &&
           size.area() <= max_picture_pixels;
}

Renderer::Renderer(gpu::KernelLibrary& kernels)
    : kernels_(&kernels), compositor_(kernels), effects_(kernels), post_processor_(kernels) {}

void Renderer::compile_ahead(gpu::KernelLibrary& kernels) {
    std::vector<gpu::ShaderName> names = PostProcessor::shaders();
    std::ranges::move(Compositor::shaders(), std::back_inserter(names));
    std::ranges::move(EffectChain::shaders(), std::back_inserter(names));
    std::ranges::move(Mixer::shaders(), std::back_inserter(names));
    for (const LayerRendererType& type : layer_renderer_types()) {
        std::ranges::move(type.shaders(kernels.device()), std::back_inserter(names));
    }
    for (const gpu::ShaderName& name : names) {
        kernels.get(name);
    }
}

bool Renderer::ready_for(const PreparedScene& prepared) {
    for (std::size_t i = 0; i < prepared.models.size() && prepared.scene.layers != ready_layers_; ++i) {
        const Layer& layer = prepared.scene.layers[i];
        const auto names = renderer_type_of(*layer.kind)
                               .model_shaders(kernels_->device(), *prepared.models[i], layer.settings);
        if (!std::ranges::all_of(names,
                                 [&](const gpu::ShaderName& name) { return kernels_->has_soon(name); })) {
            return false;
        }
    }
    ready_layers_ = prepared.scene.layers;
    return true;
}

bool Renderer::begin_frame(gpu::Commands& commands, const PreparedScene& prepared,
                           const FrameRequest& request, const Snapshots& snapshots) {
    const Crop shown = request.tile.value_or(Crop{request.size});
    if (!fits_without_tiles(shown.size, kernels_->device())) {
        fail("{}x{} is too large: only a PNG can have more than {} pixels a side, or more pixels than "
             "8192x8192",
             request.size.width, request.size.height,
             std::min(max_picture_side, kernels_->device().info().max_image_side));
    }
    const Crop drawn = request.tile ? with_layer_margin(effects_.source_of(shown, prepared.scene.settings),
                                                        prepared, request)
                                    : shown;
    scene_settings_ = prepared.scene.settings;
    size_ = drawn.size;
    post_processor_.set_tile(request.tile, snapshots.glow);
    post_processor_.set_live(request.in_show);
    layers_.resize(request.purpose == Purpose::data ? 1 : prepared.models.size());

    const std::vector<Compositing> compositings = compositing_of(prepared.scene);
    bool restarted =
        effects_.begin_frame(scene_settings_, request.time, snapshots.effects,
                             request.tile ? std::optional(EffectChain::Tile{drawn, shown}) : std::nullopt);
    for (std::size_t i = 0; i < layers_.size(); ++i) {
        const Layer& layer = prepared.scene.layers[i];
        ActiveLayer& active = layers_[i];
        if (!active.renderer || active.machinery != layer.kind->machinery) {
            active.machinery = layer.kind->machinery;
            active.renderer = renderer_type_of(*layer.kind).make(*kernels_);
        }
        active.compositing = request.purpose == Purpose::data ? Compositing{.drawn = true} : compositings[i];
        if (!active.compositing.drawn) {
            continue;
        }
        const View view = prepared.view(i, request.time, request.size.aspect());
        restarted |= active.renderer->begin_frame(
            commands, {layer.settings, *prepared.models[i], request, view, drawn, prepared.seed_of(i),
                       i < snapshots.layers.size() ? snapshots.layers[i] : std::any()});
    }
    return restarted;
}

void Renderer::accumulate(gpu::Commands& commands, WorkBudget budget) {
    const auto point_layers =
        static_cast<std::uint64_t>(std::ranges::count_if(layers_, &ActiveLayer::uses_points));
    const auto drawn =
        std::ranges::count_if(layers_, [](const ActiveLayer& layer) { return layer.compositing.drawn; });
    for (std::uint64_t taken = 0; const ActiveLayer& layer : layers_) {
        if (layer.compositing.drawn) {
            layer.renderer->accumulate(commands,
                                       {layer.uses_points() ? (budget.points + taken++) / point_layers : 0,
                                        budget.seconds / static_cast<double>(drawn)});
        }
    }
}

bool Renderer::uses_points() const { return std::ranges::any_of(layers_, &ActiveLayer::uses_points); }

double Renderer::walked_share() const {
    const auto point_layers = std::ranges::count_if(layers_, &ActiveLayer::uses_points);
    const auto visible = std::ranges::count_if(layers_, [](const ActiveLayer& layer) {
        return layer.uses_points() && !layer.renderer->skips_points();
    });
    return visible > 0 ? static_cast<double>(visible) / static_cast<double>(point_layers) : 0;
}

double Renderer::completion() const {
    double least = 1;
    for (const ActiveLayer& layer : layers_) {
        least = std::min(least, layer.compositing.drawn ? layer.renderer->completion().value_or(1) : 1);
    }
    return least;
}

Snapshots Renderer::snapshots() const {
    Snapshots all{std::vector<std::any>(layers_.size()), effects_.histories(), post_processor_.glow()};
    std::ranges::transform(layers_, all.layers.begin(), [](const ActiveLayer& layer) {
        return layer.compositing.drawn ? layer.renderer->snapshot() : std::any();
    });
    return all;
}

void Renderer::resolve(gpu::Commands& commands, Output output, gpu::Image& picture) {
    std::vector<Compositor::Input> inputs;
    for (const ActiveLayer& layer : layers_) {
        if (layer.compositing.drawn) {
            inputs.push_back({layer.renderer->resolve(commands), layer.compositing});
        }
    }
    const gpu::Image canvas = compositor_.composite(commands, size_, inputs);
    post_processor_.finish(commands, effects_.apply(commands, canvas, scene_settings_), scene_settings_,
                           output, picture);
}

Array Renderer::raw_data(gpu::Commands& commands) { return layers_.front().renderer->raw_data(commands); }

} // namespace fernlight
