#include "render/renderer.hpp"

#include "core/error.hpp"
#include "render/chaos/attractor_renderer.hpp"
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
};

template <typename Implementation>
constexpr Machine machine(Machinery machinery) {
    return {machinery,
            [](gpu::KernelLibrary& kernels) -> std::unique_ptr<LayerRenderer> {
                return std::make_unique<Implementation>(kernels);
            },
            Implementation::shaders};
}

constexpr std::array machines{machine<AttractorRenderer>(Machinery::chaos_game)};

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

bool Renderer::aim(gpu::Commands& commands, const PreparedScene& prepared, const Shot& shot) {
    if (std::max(shot.size.width, shot.size.height) > max_picture_side ||
        shot.size.area() > max_picture_pixels) {
        fail("{}x{} is too large: a picture has at most {} pixels a side, and as many in all as 8192x8192",
             shot.size.width, shot.size.height, max_picture_side);
    }
    scene_settings_ = prepared.scene.settings;
    size_ = shot.size;
    layers_.resize(shot.purpose == Purpose::data ? 1 : prepared.models.size());
    Random seeds(static_cast<std::uint64_t>(scene_settings_.integer(keys::scene.seed)));
    bool restarted = false;
    for (std::size_t i = 0; i < layers_.size(); ++i) {
        const Layer& layer = prepared.scene.layers[i];
        ActiveLayer& active = layers_[i];
        if (!active.renderer || active.machinery != layer.kind->machinery) {
            active.machinery = layer.kind->machinery;
            active.renderer =
                std::ranges::find(machines, active.machinery, &Machine::machinery)->make(*kernels_);
        }
        active.opacity = layer.settings.real(keys::layer.opacity);
        const View view = prepared.view(i, shot.time, shot.size.aspect());
        restarted |=
            active.renderer->aim(commands, {layer.settings, *prepared.models[i], shot, view, seeds.bits()});
    }
    return restarted;
}

void Renderer::refine(gpu::Commands& commands, std::uint64_t samples) {
    for (std::size_t i = 0; i < layers_.size(); ++i) {
        layers_[i].renderer->refine(commands, (samples + i) / layers_.size());
    }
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
