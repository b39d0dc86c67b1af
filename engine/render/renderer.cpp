#include "render/renderer.hpp"

#include "core/error.hpp"
#include "render/chaos/attractor_renderer.hpp"
#include "render/lattice/lattice_renderer.hpp"
#include "render/lines/line_renderer.hpp"
#include "render/petri/escape_renderer.hpp"
#include "render/quadtree_renderer.hpp"
#include "scene/keys.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace fernlight {
namespace {

struct Machine {
    Machinery machinery;
    std::unique_ptr<LayerRenderer> (*make)(gpu::KernelLibrary&);
    std::vector<gpu::ShaderName> (*shaders)(const gpu::Device&);
    std::vector<gpu::ShaderName> (*later_shaders)(const gpu::Device&, const Model&, const Settings&);
    int (*reach)(const Model&, const Settings&, const FrameRequest&);
};

template <typename Implementation>
constexpr Machine machine(Machinery machinery) {
    return {machinery,
            [](gpu::KernelLibrary& kernels) -> std::unique_ptr<LayerRenderer> {
                return std::make_unique<Implementation>(kernels);
            },
            Implementation::shaders, Implementation::later_shaders, Implementation::reach};
}

constexpr std::array machines{
    machine<AttractorRenderer>(Machinery::chaos_game), machine<EscapeRenderer>(Machinery::escape_time),
    machine<LatticeRenderer>(Machinery::lattice), machine<LineRenderer>(Machinery::lines),
    machine<QuadtreeRenderer>(Machinery::quadtree)};

const Machine& machine_for(const Layer& layer) {
    return *std::ranges::find(machines, layer.kind->machinery, &Machine::machinery);
}

/// What the layers draw for `shown`. It starts at a multiple of a power of two, where the blocks of their
/// blurs do.
Crop drawn_for(const Crop& shown, const PreparedScene& prepared, const FrameRequest& shot) {
    int reach = 32;
    for (std::size_t i = 0; i < prepared.models.size(); ++i) {
        const Layer& layer = prepared.scene.layers[i];
        reach = std::max(reach, machine_for(layer).reach(*prepared.models[i], layer.settings, shot));
    }
    const auto step = static_cast<int>(std::bit_floor(static_cast<unsigned>(reach)));
    const Crop source = Effects::source_of(shown, prepared.scene.settings);
    const glm::ivec2 low = glm::max(source.corner - reach, 0) / step * step;
    const glm::ivec2 high =
        glm::min(source.corner + glm::ivec2(source.size.width, source.size.height) + reach,
                 glm::ivec2(shown.whole.width, shown.whole.height));
    return {shown.whole, low, {high.x - low.x, high.y - low.y}};
}

} // namespace

bool is_drawn_whole(Size size, const gpu::Device& device) {
    return std::max(size.width, size.height) <= std::min(max_picture_side, device.info().max_image_side) &&
           size.area() <= max_picture_pixels;
}

Renderer::Renderer(gpu::KernelLibrary& kernels)
    : kernels_(&kernels), compositor_(kernels), effects_(kernels), post_processor_(kernels) {}

void Renderer::compile_ahead(gpu::KernelLibrary& kernels) {
    std::vector<gpu::ShaderName> names = PostProcessor::shaders();
    std::ranges::move(Compositor::shaders(), std::back_inserter(names));
    std::ranges::move(Effects::shaders(), std::back_inserter(names));
    for (const Machine& one : machines) {
        std::ranges::move(one.shaders(kernels.device()), std::back_inserter(names));
    }
    for (const gpu::ShaderName& name : names) {
        kernels.get(name);
    }
}

bool Renderer::ready_for(const PreparedScene& prepared) {
    for (std::size_t i = 0; i < prepared.models.size() && prepared.scene.layers != ready_layers_; ++i) {
        const Layer& layer = prepared.scene.layers[i];
        const auto names =
            machine_for(layer).later_shaders(kernels_->device(), *prepared.models[i], layer.settings);
        if (!std::ranges::all_of(names,
                                 [&](const gpu::ShaderName& name) { return kernels_->has_soon(name); })) {
            return false;
        }
    }
    ready_layers_ = prepared.scene.layers;
    return true;
}

bool Renderer::begin_frame(gpu::Commands& commands, const PreparedScene& prepared, const FrameRequest& shot,
                           const Snapshots& snapshots) {
    const Crop shown = shot.tile.value_or(Crop{shot.size});
    if (!is_drawn_whole(shown.size, kernels_->device())) {
        fail("{}x{} is too large: only a PNG can have more than {} pixels a side, or more in all than "
             "8192x8192",
             shot.size.width, shot.size.height,
             std::min(max_picture_side, kernels_->device().info().max_image_side));
    }
    const Crop drawn = shot.tile ? drawn_for(shown, prepared, shot) : shown;
    scene_settings_ = prepared.scene.settings;
    size_ = drawn.size;
    effects_.set_tile(shot.tile ? std::optional(Effects::Tile{drawn, shown}) : std::nullopt);
    post_processor_.set_tile(shot.tile, snapshots.halo);
    post_processor_.set_live(shot.in_show);
    layers_.resize(shot.purpose == Purpose::data ? 1 : prepared.models.size());

    const std::vector<Role> roles = roles_of(prepared.scene);
    bool restarted = effects_.begin_frame(scene_settings_, shot.time, snapshots.trails);
    for (std::size_t i = 0; i < layers_.size(); ++i) {
        const Layer& layer = prepared.scene.layers[i];
        ActiveLayer& active = layers_[i];
        if (!active.renderer || active.machinery != layer.kind->machinery) {
            active.machinery = layer.kind->machinery;
            active.renderer = machine_for(layer).make(*kernels_);
        }
        active.role = shot.purpose == Purpose::data ? Role{.drawn = true} : roles[i];
        if (!active.role.drawn) {
            continue;
        }
        const View view = prepared.view(i, shot.time, shot.size.aspect());
        restarted |= active.renderer->begin_frame(
            commands, {layer.settings, *prepared.models[i], shot, view, drawn, prepared.seed_of(i),
                       i < snapshots.layers.size() ? snapshots.layers[i] : std::any()});
    }
    return restarted;
}

void Renderer::accumulate(gpu::Commands& commands, WorkBudget budget) {
    const auto takers =
        static_cast<std::uint64_t>(std::ranges::count_if(layers_, &ActiveLayer::takes_points));
    const auto drawn =
        std::ranges::count_if(layers_, [](const ActiveLayer& layer) { return layer.role.drawn; });
    for (std::uint64_t taken = 0; const ActiveLayer& layer : layers_) {
        if (layer.role.drawn) {
            layer.renderer->accumulate(commands,
                                       {layer.takes_points() ? (budget.points + taken++) / takers : 0,
                                        budget.seconds / static_cast<double>(drawn)});
        }
    }
}

bool Renderer::takes_points() const { return std::ranges::any_of(layers_, &ActiveLayer::takes_points); }

double Renderer::walked_share() const {
    const auto takers = std::ranges::count_if(layers_, &ActiveLayer::takes_points);
    const auto walkers = std::ranges::count_if(layers_, [](const ActiveLayer& layer) {
        return layer.takes_points() && !layer.renderer->skips_points();
    });
    return walkers > 0 ? static_cast<double>(walkers) / static_cast<double>(takers) : 0;
}

double Renderer::completion() const {
    double least = 1;
    for (const ActiveLayer& layer : layers_) {
        least = std::min(least, layer.role.drawn ? layer.renderer->completion().value_or(1) : 1);
    }
    return least;
}

Snapshots Renderer::snapshots() const {
    Snapshots all{std::vector<std::any>(layers_.size()), effects_.memory(), post_processor_.halo()};
    std::ranges::transform(layers_, all.layers.begin(), [](const ActiveLayer& layer) {
        return layer.role.drawn ? layer.renderer->snapshot() : std::any();
    });
    return all;
}

void Renderer::resolve(gpu::Commands& commands, Output output, gpu::Image& picture) {
    std::vector<Compositor::Sheet> sheets;
    for (const ActiveLayer& layer : layers_) {
        if (layer.role.drawn) {
            sheets.push_back({layer.renderer->resolve(commands), layer.role});
        }
    }
    const gpu::Image canvas = compositor_.composite(commands, size_, sheets);
    post_processor_.finish(commands, effects_.apply(commands, canvas, scene_settings_), scene_settings_,
                           output, picture);
}

Array Renderer::raw_data(gpu::Commands& commands) { return layers_.front().renderer->raw_data(commands); }

} // namespace fernlight
