#include "render/lines/line_renderer.hpp"

#include "core/error.hpp"
#include "core/stopwatch.hpp"
#include "scene/lines/keys.hpp"
#include "scene/lines/line_model.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {
namespace {

constexpr std::size_t visits_per_batch = 4096;
/// A draft may visit this many shapes however small its budget is, or fewer in a small picture.
constexpr double min_draft_visits = 60'000;
/// The bounds on the estimated cost of visiting one shape.
constexpr double min_visit_seconds = 1e-8;
constexpr double max_visit_seconds = 1e-4;

} // namespace

std::vector<gpu::ShaderName> LineRenderer::model_shaders(const gpu::Device& /*device*/,
                                                         const Model& /*model*/,
                                                         const Settings& /*settings*/) {
    return LineCanvas::shaders(true); // A fader may bring the fill in at any moment.
}

bool LineRenderer::begin_frame(gpu::Commands& /*commands*/, const LayerFrame& layer) {
    const auto& model = dynamic_cast<const LineModel&>(layer.model);
    if (layer.request.purpose == Purpose::data) {
        segments_ = model.listed_segments(layer.settings, layer.request.time);
        drawing_ = {};
        state_ = State::done;
        return true;
    }
    live_ = layer.request.purpose == Purpose::live;
    const lines::Coloring before =
        std::exchange(coloring_, model.coloring_at(layer.settings, layer.request.time));
    lines::Drawing drawing =
        model.drawing_at(layer.settings, layer.request.time, layer.crop.part_of(layer.view), layer.crop.size);
    drawing.whole = layer.request.size;
    // Once the full drawing has started, the draft cannot be coloured again.
    if (live_ && drawing == drawing_ && (coloring_ == before || state_ != State::drawing)) {
        return false;
    }
    drawing_ = std::move(drawing);
    state_ = State::blank;
    return true;
}

void LineRenderer::draw_draft(gpu::Commands& commands, double seconds) {
    constexpr double step = 1.25;
    const double min_visits =
        std::clamp(0.6 * static_cast<double>(drawing_.size.area()), min_draft_visits / 5, min_draft_visits);
    const double allowed = std::max(seconds / visit_seconds_, min_visits);
    double visits = 0;
    Stopwatch watch;
    for (lines::Drawing rough = drawing_;; coarseness_ *= step * step) {
        rough.style.detail =
            coarseness_ > 1 ? coarseness_ * std::max(drawing_.style.detail, 1.0) : drawing_.style.detail;
        watch.lap();
        marks_.clear();
        lines::LineBuilder line_builder(rough);
        for (visits = 0; !line_builder.done() && visits < 1.5 * allowed; visits += visits_per_batch) {
            line_builder.advance(visits_per_batch, marks_);
        }
        if (line_builder.done() || rough.style.detail > drawing_.size.height) {
            break;
        }
    }
    canvas_.clear(commands, drawing_.size, drawing_.style.fills);
    canvas_.draw(commands, marks_);
    canvas_.close(commands);
    commands.finish();
    // Leave out the last batch, which may have ended early, as when the figure is out of view.
    if (const double counted = visits - visits_per_batch; counted > min_visits / 4) {
        const double measured = std::clamp(watch.seconds() / counted, min_visit_seconds, max_visit_seconds);
        visit_seconds_ = std::lerp(visit_seconds_, std::min(measured, 2 * visit_seconds_), 0.3);
    }
    state_ = coarseness_ > 1 ? State::drafted : State::done;
    coarseness_ = visits < allowed / 3 ? std::max(coarseness_ / step, 1.0) : coarseness_;
}

void LineRenderer::start_drawing(gpu::Commands& commands) {
    if (state_ == State::drafted) {
        canvas_.paint(commands, coloring_);
    }
    canvas_.clear(commands, drawing_.size, drawing_.style.fills);
    line_builder_.emplace(drawing_);
    // A close view of a figure that overlaps itself can have more strokes than were predicted for the whole
    // figure.
    visits_left_ = 8 * max_strokes * std::max(static_cast<double>(drawing_.size.area()) / (1920 * 1080), 1.0);
    state_ = State::drawing;
}

void LineRenderer::accumulate(gpu::Commands& commands, WorkBudget budget) {
    if (state_ == State::blank && live_) {
        draw_draft(commands, budget.seconds);
        return;
    }
    if (state_ == State::blank || state_ == State::drafted) {
        start_drawing(commands);
    }
    for (const Stopwatch watch; state_ == State::drawing && line_builder_;) {
        marks_.clear();
        line_builder_->advance(visits_per_batch, marks_);
        canvas_.draw(commands, marks_);
        visits_left_ -= visits_per_batch;
        if (visits_left_ < 0 && !live_) {
            fail("this view holds too many overlapping segments to draw; lower the depth, or raise 'detail'");
        }
        if (line_builder_->done() || visits_left_ < 0) {
            canvas_.close(commands);
            state_ = State::done;
        }
        if (watch.seconds() > std::max(budget.seconds, 0.004)) {
            break;
        }
    }
}

std::optional<double> LineRenderer::completion() const {
    if (state_ == State::drawing && line_builder_) {
        return std::clamp(line_builder_->share_done(), 0.01, 0.99);
    }
    return state_ == State::done ? 1 : 0.01;
}

const gpu::Image& LineRenderer::resolve(gpu::Commands& commands) {
    if (state_ == State::blank) {
        draw_draft(commands, 0);
    }
    return state_ == State::drawing ? canvas_.light() : canvas_.paint(commands, coloring_);
}

Array LineRenderer::raw_data(gpu::Commands& /*commands*/) {
    return {{segments_.size() / 4, 4}, std::move(segments_)};
}

} // namespace fernlight
