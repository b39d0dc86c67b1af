#include "render/chaos/attractor_renderer.hpp"

#include "models/ifs/attractor.hpp"
#include "render/chaos/figure_pieces.hpp"
#include "scene/attractor/keys.hpp"

#include <algorithm>

#include <utility>

namespace fernlight {

namespace {

/// A morph with more shaders than this has those of its other legs compiled when it gets there.
constexpr std::size_t most_flame_shaders = 128;
constexpr std::size_t most_warmed_shaders = 16;

/// Live pictures are not oversampled, nor are those whose cells would be too many.
int oversampling(const flame::Look& look, const FrameRequest& shot) {
    constexpr std::size_t most_cells = std::size_t{6144} * 6144;
    int oversample = shot.purpose == Purpose::file && look.share == 1 ? look.oversample : 1;
    while (oversample > 1 && (shot.size.area() * oversample * oversample > most_cells ||
                              std::max(shot.size.width, shot.size.height) * oversample > 8192)) {
        --oversample;
    }
    return oversample;
}

/// The look with what the layer's own keys add.
flame::Look look_in(flame::Look look, const LayerFrame& layer) {
    look.oversample = oversampling(look, layer.shot);
    look.brightness *= layer.settings.real(keys::light.brightness);
    look.gamma /= layer.settings.real(keys::light.contrast);
    look.estimator_radius *= layer.settings.real(keys::light.smoothing);
    look.estimator_minimum *= layer.settings.real(keys::light.smoothing);
    return look;
}

/// Whether its points would miss a processor's cache. Those of pieces stay close together, and a GPU hides
/// the wait.
bool gains_from_spares(const gpu::Device& device, const Figure& figure, Size size) {
    constexpr std::size_t cached_cells = std::size_t{512} * 1024;
    return device.info().type == gpu::DeviceType::software && figure.flame_state &&
           !figure.flame_state->plain && size.area() > cached_cells;
}

/// Whether walkers on one are on the other too.
bool is_same_walk(const Figure& a, const Figure& b) {
    if (a.flame_state && b.flame_state) {
        return a.flame_state->pose.flame == b.flame_state->pose.flame &&
               !a.flame_state->plain == !b.flame_state->plain;
    }
    return !a.flame_state && !b.flame_state && a.system == b.system && a.net_choice == b.net_choice &&
           a.restriction == b.restriction;
}

} // namespace

AttractorRenderer::AttractorRenderer(gpu::KernelLibrary& kernels)
    : device_(&kernels.device()), walkers_(kernels), tone_mapper_(kernels), flame_developer_(kernels) {}

std::vector<gpu::ShaderName> AttractorRenderer::shaders(const gpu::Device& device) {
    std::vector<gpu::ShaderName> names = Walkers::shaders(device);
    std::ranges::move(ToneMapper::shaders(), std::back_inserter(names));
    return names;
}

std::vector<gpu::ShaderName> AttractorRenderer::later_shaders(const gpu::Device& device, const Model& model,
                                                              const Settings& settings) {
    const auto& chaos = dynamic_cast<const ChaosModel&>(model);
    if (const std::vector<flame::Flame> flames = chaos.flames(); !flames.empty()) {
        std::vector<gpu::ShaderName> names = FlameToneMapper::shaders();
        for (std::size_t i = 0; i < std::min(flames.size(), most_flame_shaders); ++i) {
            names.push_back(Walkers::shader_for(device, flames[i]));
        }
        return names;
    }
    const Figure figure = chaos.figure_at(settings, 0);
    if (figure.restriction) {
        return {Walkers::restricted_shader(device, figure.system.dimension)};
    }
    if (!figure.net_choice || figure.graph() != nullptr) {
        return {};
    }
    return {Walkers::shader_for(device, walker_code(*figure.net_choice->steering))};
}

int AttractorRenderer::reach(const Model& model, const Settings& settings, const FrameRequest& shot) {
    const Figure figure = dynamic_cast<const ChaosModel&>(model).figure_at(settings, shot.time);
    // The pyramid spreads light further than the radius that it stands for.
    return figure.flame_state ? static_cast<int>(4 * figure.flame_state->look.estimator_radius *
                                                 settings.real(keys::light.smoothing))
                              : 0;
}

AttractorRenderer::Subject AttractorRenderer::subject_of(const LayerFrame& layer) {
    const auto& model = dynamic_cast<const ChaosModel&>(layer.model);
    const Settings& settings = layer.settings;
    Figure figure = model.figure_at(settings, layer.shot.time);
    const flame::Look look = figure.flame_state ? look_in(figure.flame_state->look, layer) : flame::Look();
    const Size size{layer.shot.size.width * look.oversample, layer.shot.size.height * look.oversample};
    const Camera camera = model.camera_at(settings, layer.shot.time);

    Lens lens;
    if (layer.shot.purpose != Purpose::data) {
        constexpr double widest_blur = 0.02; // Of the picture's height.
        lens = {settings.real(keys::light.antialias) * (1 - look.share), settings.real(keys::camera.fog),
                figure.is_3d() ? settings.real(keys::camera.blur) * widest_blur * size.height : 0};
    } else if (figure.net_choice) {
        figure.net_choice->trail = 0;
    }
    // The figure fills about this much of its automatic frame.
    const double figure_height = 0.85 * camera.framing(figure.extent, figure.is_3d(), size.aspect()).height;
    const Viewport viewport{layer.view.pixel_from_plane(size) * camera.plane_from_world(figure.extent), size,
                            lens.antialias + lens.blur, std::min(layer.view.height / figure_height, 1.0)};
    const PaletteMapping colors = palette_mapping(figure, settings);
    if (figure.flame_state) {
        figure.flame_state->look = look;
    }
    return {std::move(figure), layer.seed, viewport, layer.crop.finer(look.oversample), lens, colors};
}

void AttractorRenderer::aim_walkers(gpu::Commands& commands, const Subject& subject,
                                    const std::optional<Subject>& last, bool is_live) {
    const Figure& figure = subject.figure;
    const Figure& walked =
        figure.flame_state && figure.flame_state->plain ? *figure.flame_state->plain : figure;
    const bool goes_on = is_live && last && subject.seed == last->seed && is_same_walk(figure, last->figure);
    if (!goes_on && walked.flame_state) {
        walkers_.set_flame(commands, walked.flame_state->pose.flame, subject.seed, is_live);
    } else if (!goes_on) {
        bounds_ = walked.net_choice || walked.restriction
                      ? Box()
                      : enclose_attractor(walked.system, walked.extent.box);
        walkers_.set_system(commands, walked, subject.seed);
    }
    const FigurePieces pieces = pieces_in(figure, bounds_, subject.viewport, subject.cells);
    walked_mass_ = pieces.whole_mass;
    cropped_share_ = pieces.share;
    walkers_.set_target(commands, pieces.lists, subject.lens,
                        figure.flame_state ? pack_flame_palette(figure.palette, subject.colors, look_)
                                           : pack_palette(figure.palette, subject.colors));
}

/// Or else the software driver would hold up a frame at the start of each leg of a morph.
void AttractorRenderer::warm_up(gpu::Commands& commands, const ChaosModel& model) {
    if (device_->info().type != gpu::DeviceType::software || std::exchange(warmed_, &model) == &model) {
        return;
    }
    const std::vector<flame::Flame> flames = model.flames();
    for (std::size_t i = 0; flames.size() > 1 && i < std::min(flames.size(), most_warmed_shaders); ++i) {
        walkers_.warm_up(commands, flames[i], histogram_);
    }
}

bool AttractorRenderer::begin_frame(gpu::Commands& commands, const LayerFrame& layer) {
    tone_ = {layer.settings.real(keys::light.brightness), layer.settings.real(keys::light.contrast),
             layer.settings.real(keys::light.smoothing)};
    Subject subject = subject_of(layer);
    // Fog takes light from the back, and this gives it to the front.
    tone_.brightness *= subject.figure.is_3d() ? 1 + subject.lens.fog : 1;
    look_ = {};
    if (std::optional<FlameState>& flame_state =
            subject.figure.flame_state) { // The histogram depends on little of it.
        look_ = std::exchange(flame_state->look, {.share = flame_state->look.share,
                                                  .palette_steps = flame_state->look.palette_steps});
    }
    const bool is_live = layer.shot.purpose == Purpose::live;
    if (is_live && subject == subject_) {
        return false;
    }
    // Should an allocation fail, the next frame starts afresh.
    aim_walkers(commands, subject, std::exchange(subject_, std::nullopt), is_live);
    const bool spares = !is_live && gains_from_spares(*device_, subject.figure, subject.cells.size);
    if (histogram_.size() != subject.cells.size || histogram_.has_spares() != spares) {
        histogram_ = Histogram(*device_, subject.cells.size, device_->info().max_buffer_bytes, spares);
    }
    histogram_.clear(commands);
    if (is_live) {
        warm_up(commands, dynamic_cast<const ChaosModel&>(layer.model));
    } else {
        commands.submit(); // The device clears while the host compiles.
    }
    cells_in_a_unit_ = std::pow(subject.viewport.size.height / layer.view.height, 2);
    points_ = 0;
    owed_points_ = 0;
    const auto* guide = layer.shot.tile ? std::any_cast<Metering>(&layer.snapshot) : nullptr;
    whole_ = guide != nullptr
                 ? std::optional(Metering{guide->grid, guide->columns, layer.shot.size, guide->hit_gain})
                 : std::nullopt;
    subject_ = std::move(subject);
    return true;
}

void AttractorRenderer::play_owed_points(gpu::Commands& commands) {
    const double points = std::floor(owed_points_);
    walkers_.play(commands, histogram_, static_cast<std::uint64_t>(points));
    owed_points_ -= points;
}

void AttractorRenderer::accumulate(gpu::Commands& commands, WorkBudget budget) {
    points_ += budget.points;
    owed_points_ += cropped_share_ * static_cast<double>(budget.points);
    if (owed_points_ >=
        static_cast<double>(budget.points)) { // A tile saves up for rounds of the full length.
        play_owed_points(commands);
    }
}

std::any AttractorRenderer::snapshot() const {
    Metering metering = tone_mapper_.metering();
    metering.hit_gain = 1 / dose();
    return metering;
}

const gpu::Image& AttractorRenderer::resolve(gpu::Commands& commands) {
    play_owed_points(commands);
    std::optional<Metering> whole = whole_;
    if (whole) {
        whole->hit_gain *= dose();
    }
    const gpu::Image* metered =
        look_.share < 1 ? &tone_mapper_.resolve(commands, histogram_, tone_, whole) : nullptr;
    if (metered != nullptr && look_.share == 0) {
        return *metered;
    }
    const double density_of_a_hit = std::min(cells_in_a_unit_ / dose(), 1e20);
    return flame_developer_.resolve(commands, histogram_, look_, density_of_a_hit, metered);
}

Array AttractorRenderer::raw_data(gpu::Commands& commands) {
    const auto [width, height] = histogram_.size();
    return {{static_cast<std::size_t>(height), static_cast<std::size_t>(width)},
            histogram_.download_hits(commands)};
}

} // namespace fernlight
