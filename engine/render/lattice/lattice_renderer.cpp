#include "render/lattice/lattice_renderer.hpp"

#include "core/error.hpp"
#include "scene/lattice/keys.hpp"

#include <utility>

namespace fernlight {
namespace {

constexpr std::int64_t max_replayed_steps = 100'000'000;

/// A live lattice that is behind may step for this long in each frame, however small its budget is.
constexpr double min_live_step_seconds = 0.008;

/// The steps on the way to a distant time would flicker, so the last picture is held for up to this long.
constexpr double max_hold_seconds = 0.6;

/// The same as `index_of` in lattice.glsl, for a single lattice.
std::size_t kept_index(const shader::Layout& layout, glm::ivec2 at) {
    const glm::ivec2 last = layout.size - 1;
    if (at.y >= layout.kept.y) {
        at = {layout.turns != 0 ? last.x - at.x : at.x, last.y - at.y};
    }
    at.x = at.x >= layout.kept.x ? last.x - at.x : at.x;
    if (layout.diagonal != 0 && at.x > at.y) {
        std::swap(at.x, at.y);
    }
    return (at.x / shader::tile_cells * layout.kept.y + at.y) * shader::tile_cells +
           at.x % shader::tile_cells;
}

} // namespace

std::vector<gpu::ShaderName> LatticeRenderer::model_shaders(const gpu::Device& /*device*/,
                                                            const Model& /*model*/,
                                                            const Settings& /*settings*/) {
    std::vector<gpu::ShaderName> names = LatticeStepper::shaders();
    std::ranges::move(LatticePainter::shaders(), std::back_inserter(names));
    return names;
}

bool LatticeRenderer::begin_frame(gpu::Commands& commands, const LayerFrame& layer) {
    const lattice::Setup setup = setup_from(layer.settings, layer.seed);
    const double time = layer.request.time;
    live_ = layer.request.purpose == Purpose::live;
    total_ = setup.reaction.b;
    const auto* snapshot = std::any_cast<LatticeFrames>(&layer.snapshot);
    snapshot_frames_ = snapshot != nullptr ? std::optional(*snapshot) : std::nullopt;
    if (!snapshot_frames_) {
        if (const std::int64_t steps = setup.clock.at(time).later; !live_ && steps > max_replayed_steps) {
            fail("at {:g} s the lattice needs {} steps, but the limit is {}; choose an earlier time", time,
                 steps, max_replayed_steps);
        }
        run_.begin_frame(commands, setup, time, live_);
    }
    const LatticePainter::Inputs before = std::exchange(
        inputs_, LatticePainter::Inputs{look_from(layer.settings),
                                        shading_from(layer.settings,
                                                     dynamic_cast<const LatticeModel&>(layer.model).palette(),
                                                     time / layer.settings.real(keys::pace.seconds)),
                                        setup.domain, layer.crop.part_of(layer.view), layer.crop.size});
    shown_ = before.domain == inputs_.domain ? shown_ : LatticeFrames();
    return choose_frames() || before != inputs_ || completion() < 1;
}

void LatticeRenderer::accumulate(gpu::Commands& commands, WorkBudget budget) {
    const double seconds = live_ ? std::max(budget.seconds, min_live_step_seconds) : budget.seconds;
    for (const Stopwatch watch; completion() < 1 && watch.seconds() < seconds;) {
        run_.advance(commands);
        commands.submit();
    }
}

bool LatticeRenderer::choose_frames() {
    if (completion() == 1) {
        behind_.lap();
    } else if (shown_.earlier.buffer && behind_.seconds() < max_hold_seconds) {
        return false;
    }
    const LatticeFrames both = frames();
    const LatticeFrames chosen = inputs_.look.blends ? both : LatticeFrames{both.earlier, both.earlier};
    return std::exchange(shown_, chosen) != chosen;
}

const gpu::Image& LatticeRenderer::resolve(gpu::Commands& commands) {
    choose_frames();
    return painter_.paint(commands, shown_, inputs_);
}

Array LatticeRenderer::raw_data(gpu::Commands& commands) {
    const LatticeState cells = frames().earlier;
    const std::vector<glm::vec2> kept = commands.download<glm::vec2>(*cells.buffer);
    const glm::ivec2 size = cells.layout.size;
    std::vector<float> concentrations;
    concentrations.reserve(std::size_t{3} * size.x * size.y);
    for (int i = 0; i < size.x * size.y; ++i) {
        const glm::dvec2 cell = kept[kept_index(cells.layout, {i % size.x, i / size.x})];
        for (const double share : {cell.x, cell.y, std::max(1 - cell.x - cell.y, 0.0)}) {
            concentrations.push_back(cell.x < 0 ? 0 : static_cast<float>(total_ * share));
        }
    }
    return {{static_cast<std::size_t>(size.y), static_cast<std::size_t>(size.x), 3},
            std::move(concentrations)};
}

} // namespace fernlight
