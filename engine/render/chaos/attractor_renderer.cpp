#include "render/chaos/attractor_renderer.hpp"

#include "models/ifs/attractor.hpp"
#include "models/ifs/coloring.hpp"
#include "scene/attractor/keys.hpp"

#include <algorithm>

namespace fernlight {

namespace {

ColorSpread color_spread_of(const Figure& figure) {
    if (figure.steered) {
        return {figure.steered->color_mean, figure.steered->color_deviation};
    }
    return figure.restriction ? figure.restriction->color_spread() : color_spread(figure.system);
}

} // namespace

AttractorRenderer::AttractorRenderer(gpu::KernelLibrary& kernels)
    : device_(&kernels.device()), walkers_(kernels), tone_mapper_(kernels) {}

std::vector<gpu::ShaderName> AttractorRenderer::shaders(const gpu::Device& device) {
    std::vector<gpu::ShaderName> names = Walkers::shaders(device);
    std::ranges::move(ToneMapper::shaders(), std::back_inserter(names));
    return names;
}

std::vector<gpu::ShaderName> AttractorRenderer::later_shaders(const gpu::Device& device, const Model& model,
                                                              const Settings& settings) {
    const Figure figure = dynamic_cast<const ChaosModel&>(model).figure_at(settings, 0);
    if (figure.restriction) {
        return {Walkers::restricted_shader(device, figure.system.dimension)};
    }
    if (!figure.steered || figure.graph() != nullptr) {
        return {};
    }
    return {Walkers::shader_for(device, walker_code(*figure.steered->steering))};
}

AttractorRenderer::Subject AttractorRenderer::subject_of(const LayerShot& layer) {
    const auto& model = dynamic_cast<const ChaosModel&>(layer.model);
    const Settings& settings = layer.settings;
    const Size size = layer.shot.size;
    Figure figure = model.figure_at(settings, layer.shot.time);
    const Camera camera = model.camera_at(settings, layer.shot.time);

    Lens lens;
    if (layer.shot.purpose != Purpose::data) {
        constexpr double widest_blur = 0.02; // Of the picture's height.
        lens = {settings.real(keys::light.antialias), settings.real(keys::camera.fog),
                figure.solid() ? settings.real(keys::camera.blur) * widest_blur * size.height : 0};
    } else if (figure.steered) {
        figure.steered->trail = 0;
    }
    // The figure fills about this much of its automatic frame.
    const double figure_height = 0.85 * camera.framing(figure.extent, figure.solid(), size.aspect()).height;
    const Viewport viewport{layer.view.pixel_from_plane(size) * camera.plane_from_world(figure.extent), size,
                            lens.antialias + lens.blur, std::min(layer.view.height / figure_height, 1.0)};
    return {std::move(figure),
            layer.seed,
            viewport,
            lens,
            settings.real(keys::light.color_shift),
            settings.real(keys::light.color_range),
            settings.flag(keys::light.color_fit)};
}

PaletteMapping AttractorRenderer::palette_mapping(const Subject& subject) {
    PaletteMapping mapping{.range = subject.color_range, .shift = subject.color_shift};
    if (subject.color_fit) {
        constexpr double deviations_in_palette = 3.8;
        const ColorSpread spread = color_spread_of(subject.figure);
        mapping.width =
            std::clamp(deviations_in_palette * spread.deviation, subject.figure.steered ? 0.08 : 0.2, 1.0);
        mapping.middle = std::clamp(spread.mean, mapping.width / 2, 1 - mapping.width / 2);
    }
    return mapping;
}

std::vector<std::vector<Piece>> AttractorRenderer::pieces_of(const Subject& subject) const {
    const Figure& figure = subject.figure;
    if (!figure.steered && !figure.restriction) {
        return {cut_into_pieces(figure.system, bounds_, subject.viewport)};
    }
    if (const petri::StateGraph* graph = figure.graph(); graph != nullptr && figure.steered) {
        return petri::cut_by_state(*graph, figure.system, figure.steered->transition_share, subject.viewport);
    }
    return {{Piece{subject.viewport.pixel_from_world}}};
}

bool AttractorRenderer::aim(gpu::Commands& commands, const LayerShot& layer) {
    tone_ = {layer.settings.real(keys::light.brightness), layer.settings.real(keys::light.contrast),
             layer.settings.real(keys::light.smoothing)};
    Subject subject = subject_of(layer);
    // Fog takes light from the back, and this gives it to the front.
    tone_.brightness *= subject.figure.solid() ? 1 + subject.lens.fog : 1;
    const bool afresh = layer.shot.purpose != Purpose::live || !subject_;
    if (!afresh && subject == *subject_) {
        return false;
    }
    const Figure& figure = subject.figure;
    const bool same_walk =
        !afresh && figure.system == subject_->figure.system && figure.steered == subject_->figure.steered &&
        figure.restriction == subject_->figure.restriction && subject.seed == subject_->seed;
    subject_.reset(); // Should an allocation fail, the next frame starts afresh.
    if (!same_walk) {
        bounds_ = figure.steered || figure.restriction ? Box()
                                                       : enclose_attractor(figure.system, figure.extent.box);
        walkers_.set_system(commands, figure, subject.seed);
    }
    walkers_.set_target(commands, pieces_of(subject), subject.lens,
                        pack_palette(figure.palette, palette_mapping(subject)));
    if (histogram_.size() != layer.shot.size) {
        histogram_ = Histogram(*device_, layer.shot.size, device_->info().max_buffer_bytes);
    }
    histogram_.clear(commands);
    subject_ = std::move(subject);
    return true;
}

void AttractorRenderer::refine(gpu::Commands& commands, Effort effort) {
    walkers_.play(commands, histogram_, effort.points);
}

const gpu::Image& AttractorRenderer::develop(gpu::Commands& commands) {
    return tone_mapper_.develop(commands, histogram_, tone_);
}

Array AttractorRenderer::raw_data(gpu::Commands& commands) {
    const auto [width, height] = histogram_.size();
    return {{static_cast<std::size_t>(height), static_cast<std::size_t>(width)},
            histogram_.download_hits(commands)};
}

} // namespace fernlight
