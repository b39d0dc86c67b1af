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

const gpu::ShaderName composite_shader{"composite.comp"};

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

Renderer::Renderer(gpu::KernelLibrary& kernels) : kernels_(&kernels), finisher_(kernels) {}

void Renderer::compile_ahead(gpu::KernelLibrary& kernels) {
    std::vector<gpu::ShaderName> names = Finisher::shaders();
    names.push_back(composite_shader);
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
    layers_.resize(shot.purpose == Purpose::data ? 1 : prepared.models.size());

    bool restarted = false;
    for (std::size_t i = 0; i < layers_.size(); ++i) {
        const Layer& layer = prepared.scene.layers[i];
        ActiveLayer& active = layers_[i];
        if (!active.renderer || active.machinery != layer.kind->machinery) {
            active.machinery = layer.kind->machinery;
            active.renderer = machine_for(layer).make(*kernels_);
        }
        active.opacity = layer.settings.real(keys::layer.opacity);
        const View view = prepared.view(i, shot.time, shot.size.aspect());
        restarted |= active.renderer->aim(commands, {layer.settings, *prepared.models[i], shot, view,
                                                     prepared.seed_of(i),
                                                     i < snapshots.size() ? snapshots[i] : std::any()});
    }
    return restarted;
}

void Renderer::refine(gpu::Commands& commands, Effort effort) {
    const auto takers =
        static_cast<std::uint64_t>(std::ranges::count_if(layers_, &ActiveLayer::takes_points));
    const double seconds = effort.seconds / static_cast<double>(layers_.size());
    for (std::uint64_t taken = 0; const ActiveLayer& layer : layers_) {
        layer.renderer->refine(commands,
                               {layer.takes_points() ? (effort.points + taken++) / takers : 0, seconds});
    }
}

bool Renderer::takes_points() const { return std::ranges::any_of(layers_, &ActiveLayer::takes_points); }

double Renderer::completion() const {
    double least = 1;
    for (const ActiveLayer& layer : layers_) {
        least = std::min(least, layer.renderer->completion().value_or(1));
    }
    return least;
}

Snapshots Renderer::snapshots() const {
    Snapshots all(layers_.size());
    std::ranges::transform(layers_, all.begin(),
                           [](const ActiveLayer& layer) { return layer.renderer->snapshot(); });
    return all;
}

const gpu::Image& Renderer::composite(gpu::Commands& commands) {
    if (layers_.size() == 1 && layers_.front().opacity == 1) {
        return layers_.front().renderer->develop(commands);
    }
    canvas_.ensure(kernels_->device(), size_, gpu::Format::rgba16f);
    commands.clear(canvas_);
    for (const ActiveLayer& layer : layers_) {
        const gpu::Image& light = layer.renderer->develop(commands);
        commands.dispatch(kernels_->get(composite_shader), size_,
                          shader::CompositeConstants{static_cast<float>(layer.opacity)}, {light, canvas_});
    }
    return canvas_;
}

void Renderer::develop(gpu::Commands& commands, Output output, gpu::Image& picture) {
    finisher_.finish(commands, composite(commands), scene_settings_, output, picture);
}

Array Renderer::raw_data(gpu::Commands& commands) { return layers_.front().renderer->raw_data(commands); }

} // namespace fernlight
