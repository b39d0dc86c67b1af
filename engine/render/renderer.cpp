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

namespace fernlight {
namespace {

struct Machine {
    Machinery machinery;
    std::unique_ptr<LayerRenderer> (*make)(gpu::KernelLibrary&);
    std::vector<gpu::ShaderName> (*shaders)(const gpu::Device&);
    std::vector<gpu::ShaderName> (*later_shaders)(const gpu::Device&, const Model&, const Settings&);
};

template <typename Implementation>
constexpr Machine machine(Machinery machinery) {
    return {machinery,
            [](gpu::KernelLibrary& kernels) -> std::unique_ptr<LayerRenderer> {
                return std::make_unique<Implementation>(kernels);
            },
            Implementation::shaders, Implementation::later_shaders};
}

constexpr std::array machines{
    machine<AttractorRenderer>(Machinery::chaos_game), machine<EscapeRenderer>(Machinery::escape_time),
    machine<LatticeRenderer>(Machinery::lattice), machine<LineRenderer>(Machinery::lines),
    machine<QuadtreeRenderer>(Machinery::quadtree)};

const Machine& machine_for(const Layer& layer) {
    return *std::ranges::find(machines, layer.kind->machinery, &Machine::machinery);
}

} // namespace

Renderer::Renderer(gpu::KernelLibrary& kernels)
    : kernels_(&kernels), compositor_(kernels), effects_(kernels), finisher_(kernels) {}

void Renderer::compile_ahead(gpu::KernelLibrary& kernels) {
    std::vector<gpu::ShaderName> names = Finisher::shaders();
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

bool Renderer::aim(gpu::Commands& commands, const PreparedScene& prepared, const Shot& shot,
                   const Snapshots& snapshots) {
    if (std::max(shot.size.width, shot.size.height) > max_picture_side ||
        shot.size.area() > max_picture_pixels) {
        fail("{}x{} is too large: a picture has at most {} pixels a side, and as many in all as 8192x8192",
             shot.size.width, shot.size.height, max_picture_side);
    }
    scene_settings_ = prepared.scene.settings;
    size_ = shot.size;
    finisher_.set_live(shot.in_show);
    layers_.resize(shot.purpose == Purpose::data ? 1 : prepared.models.size());

    const std::vector<Role> roles = roles_of(prepared.scene);
    bool restarted = effects_.aim(scene_settings_, shot.time, snapshots.trails);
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
        restarted |= active.renderer->aim(
            commands, {layer.settings, *prepared.models[i], shot, view, prepared.seed_of(i),
                       i < snapshots.layers.size() ? snapshots.layers[i] : std::any()});
    }
    return restarted;
}

void Renderer::refine(gpu::Commands& commands, Effort effort) {
    const auto takers =
        static_cast<std::uint64_t>(std::ranges::count_if(layers_, &ActiveLayer::takes_points));
    const auto drawn =
        std::ranges::count_if(layers_, [](const ActiveLayer& layer) { return layer.role.drawn; });
    for (std::uint64_t taken = 0; const ActiveLayer& layer : layers_) {
        if (layer.role.drawn) {
            layer.renderer->refine(commands, {layer.takes_points() ? (effort.points + taken++) / takers : 0,
                                              effort.seconds / static_cast<double>(drawn)});
        }
    }
}

bool Renderer::takes_points() const { return std::ranges::any_of(layers_, &ActiveLayer::takes_points); }

double Renderer::completion() const {
    double least = 1;
    for (const ActiveLayer& layer : layers_) {
        least = std::min(least, layer.role.drawn ? layer.renderer->completion().value_or(1) : 1);
    }
    return least;
}

Snapshots Renderer::snapshots() const {
    Snapshots all{std::vector<std::any>(layers_.size()), effects_.memory()};
    std::ranges::transform(layers_, all.layers.begin(), [](const ActiveLayer& layer) {
        return layer.role.drawn ? layer.renderer->snapshot() : std::any();
    });
    return all;
}

void Renderer::develop(gpu::Commands& commands, Output output, gpu::Image& picture) {
    std::vector<Compositor::Sheet> sheets;
    for (const ActiveLayer& layer : layers_) {
        if (layer.role.drawn) {
            sheets.push_back({layer.renderer->develop(commands), layer.role});
        }
    }
    const gpu::Image canvas = compositor_.composite(commands, size_, sheets);
    finisher_.finish(commands, effects_.apply(commands, canvas, scene_settings_), scene_settings_, output,
                     picture);
}

Array Renderer::raw_data(gpu::Commands& commands) { return layers_.front().renderer->raw_data(commands); }

} // namespace fernlight
