#include "render/chaos/attractor_renderer.hpp"

#include "render/chaos/figure_pieces.hpp"
#include "render/chaos/palette_table.hpp"
#include "render/chaos/walks/flame_walk.hpp"
#include "scene/attractor/keys.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight {
namespace {

/// If a morph has more legs than this, the shaders of the others are compiled when it reaches them.
constexpr std::size_t max_flames_compiled_ahead = 128;
constexpr std::size_t max_flames_warmed_up = 16;

/// A figure for each leg of the model that may need a flame shader of its own, up to `limit`.
std::vector<Figure> flame_figures(const ChaosModel& model, std::size_t limit) {
    std::vector<flame::Flame> flames = model.flames();
    flames.resize(std::min(flames.size(), limit));
    std::vector<Figure> figures;
    std::ranges::transform(flames, std::back_inserter(figures), figure_of_flame);
    return figures;
}

/// Whether the points would often miss a CPU's cache. Points that are plotted through pieces stay close
/// together, and a GPU hides the wait for memory.
bool gains_from_prefetching(const gpu::Device& device, const Figure& figure, Size size) {
    constexpr std::size_t cached_cells = std::size_t{512} * 1024;
    return device.info().type == gpu::DeviceType::software && walked_figure(figure).flame_state &&
           size.area() > cached_cells;
}

/// Whether walkers that have settled on one figure are on the other's attractor too.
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
    : device_(&kernels.device()), walkers_(kernels), tone_mapper_(kernels), flame_tone_mapper_(kernels) {}

std::vector<gpu::ShaderName> AttractorRenderer::shaders(const gpu::Device& device) {
    std::vector<gpu::ShaderName> names = ToneMapper::shaders();
    for (const WalkKind& kind : walk_kinds()) {
        std::ranges::move(kind.shaders(device), std::back_inserter(names));
    }
    return names;
}

std::vector<gpu::ShaderName> AttractorRenderer::model_shaders(const gpu::Device& device, const Model& model,
                                                              const Settings& settings) {
    const auto& chaos = dynamic_cast<const ChaosModel&>(model);
    std::vector<Figure> figures = flame_figures(chaos, max_flames_compiled_ahead);
    std::vector<gpu::ShaderName> names;
    if (figures.empty()) {
        figures.push_back(chaos.figure_at(settings, 0));
    } else {
        names = FlameToneMapper::shaders();
    }
    for (const Figure& figure : figures) {
        std::ranges::move(walk_kind_for(figure).model_shaders(device, figure), std::back_inserter(names));
    }
    return names;
}

int AttractorRenderer::tile_margin(const Model& model, const Settings& settings,
                                   const FrameRequest& request) {
    const Figure figure = dynamic_cast<const ChaosModel&>(model).figure_at(settings, request.time);
    // The pyramid spreads light further than the estimator's nominal radius.
    return figure.flame_state ? static_cast<int>(4 * figure.flame_state->tone_mapping.estimator_radius *
                                                 settings.real(keys::light.smoothing))
                              : 0;
}

bool AttractorRenderer::begin_frame(gpu::Commands& commands, const LayerFrame& layer) {
    ChaosFrame frame = chaos_frame_of(layer);
    const HistogramInputs& inputs = frame.inputs;
    tone_ = frame.tone;
    look_ = frame.tone_mapping;
    const bool is_live = layer.request.purpose == Purpose::live;
    if (is_live && inputs == inputs_) {
        return false;
    }
    const bool keeps_walkers =
        is_live && inputs_ && inputs.seed == inputs_->seed && is_same_walk(inputs.figure, inputs_->figure);
    inputs_.reset(); // If an allocation fails below, the next frame starts afresh.
    if (!keeps_walkers) {
        walkers_.set_figure(commands, walked_figure(inputs.figure), inputs.seed, is_live);
    }
    prepare_histogram(commands, inputs, is_live);
    set_walker_target(commands, inputs);
    if (is_live) {
        warm_up(commands, dynamic_cast<const ChaosModel&>(layer.model));
    } else {
        commands.submit(); // The device clears the histogram while the host compiles.
    }
    cells_per_unit_area_ = std::pow(inputs.viewport.size.height / layer.view.height, 2);
    points_ = 0;
    pending_points_ = 0;
    const auto* guide = layer.request.tile ? std::any_cast<Metering>(&layer.snapshot) : nullptr;
    whole_metering_ =
        guide != nullptr
            ? std::optional(Metering{guide->grid, guide->columns, layer.request.size, guide->hit_gain})
            : std::nullopt;
    inputs_ = std::move(frame.inputs);
    return true;
}

void AttractorRenderer::prepare_histogram(gpu::Commands& commands, const HistogramInputs& inputs,
                                          bool is_live) {
    const Size size = inputs.cells.size;
    const bool prefetches = !is_live && gains_from_prefetching(*device_, inputs.figure, size);
    if (histogram_.size() != size || histogram_.has_prefetch_slots() != prefetches) {
        histogram_ = Histogram(*device_, size, device_->info().max_buffer_bytes, prefetches);
    }
    histogram_.clear(commands);
}

void AttractorRenderer::set_walker_target(gpu::Commands& commands, const HistogramInputs& inputs) {
    const Figure& figure = inputs.figure;
    const FigurePieces pieces = pieces_in(figure, walkers_.variant(), inputs.viewport, inputs.cells);
    walked_mass_ = pieces.whole_mass;
    crop_share_ = pieces.crop_share;
    walkers_.set_target(commands, histogram_, pieces.lists, inputs.style,
                        figure.flame_state ? pack_flame_palette(figure.palette, inputs.colors, look_)
                                           : pack_palette(figure.palette, inputs.colors));
}

/// Without this, the software driver would delay a frame at the start of each leg of a morph between flames.
void AttractorRenderer::warm_up(gpu::Commands& commands, const ChaosModel& model) {
    if (device_->info().type != gpu::DeviceType::software || std::exchange(warmed_model_, &model) == &model) {
        return;
    }
    if (const std::vector<Figure> figures = flame_figures(model, max_flames_warmed_up); figures.size() > 1) {
        walkers_.warm_up(commands, figures);
    }
}

void AttractorRenderer::plot_pending_points(gpu::Commands& commands) {
    const double points = std::floor(pending_points_);
    walkers_.plot(commands, static_cast<std::uint64_t>(points));
    pending_points_ -= points;
}

void AttractorRenderer::accumulate(gpu::Commands& commands, WorkBudget budget) {
    points_ += budget.points;
    pending_points_ += crop_share_ * static_cast<double>(budget.points);
    // A tile waits until it has enough points for rounds of the full length.
    if (pending_points_ >= static_cast<double>(budget.points)) {
        plot_pending_points(commands);
    }
}

std::any AttractorRenderer::snapshot() const {
    Metering metering = tone_mapper_.metering();
    metering.hit_gain = 1 / figure_points();
    return metering;
}

const gpu::Image& AttractorRenderer::resolve(gpu::Commands& commands) {
    plot_pending_points(commands);
    std::optional<Metering> whole = whole_metering_;
    if (whole) {
        whole->hit_gain *= figure_points();
    }
    const gpu::Image* metered =
        look_.share < 1 ? &tone_mapper_.resolve(commands, histogram_, tone_, whole) : nullptr;
    if (metered != nullptr && look_.share == 0) {
        return *metered;
    }
    const double density_of_a_hit = std::min(cells_per_unit_area_ / figure_points(), 1e20);
    return flame_tone_mapper_.resolve(commands, histogram_, look_, density_of_a_hit, metered);
}

Array AttractorRenderer::raw_data(gpu::Commands& commands) {
    const auto [width, height] = histogram_.size();
    return {{static_cast<std::size_t>(height), static_cast<std::size_t>(width)},
            histogram_.download_hits(commands)};
}

} // namespace fernlight
