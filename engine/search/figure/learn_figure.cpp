#include "search/figure/learn_figure.hpp"

#include "core/error.hpp"

#include <algorithm>

namespace fernlight::search {
namespace {

/// One search, for one assumed rounding step.
class FigureSearch {
public:
    FigureSearch(std::span<const Segment> drawing, double rounding_step, const ProgressCallback& report)
        : graph_(drawing, rounding_step), budget_(600'000 + 25 * graph_.edges().size()),
          should_continue_([this, &report] {
              const double share = static_cast<double>(graph_.work()) / static_cast<double>(budget_);
              report(std::min(share, 1.0));
              return share < 1;
          }),
          reducer_(graph_, should_continue_) {
        for (int edge = 0; edge < std::ssize(graph_.edges()); ++edge) {
            if (graph_.segment(edge).length() > 1.6 * noise_length_steps * rounding_step) {
                visible_.push_back(edge);
            }
        }
        std::ranges::stable_sort(visible_, std::greater(),
                                 [&](int edge) { return graph_.segment(edge).length(); });
    }

    std::optional<LearnedSystem> run() {
        generate_hypotheses(graph_, should_continue_, [&](const Hypothesis& hypothesis) {
            return !try_root(reducer_.root_above(hypothesis));
        });
        return found_;
    }

    /// Returns the fraction of the drawing's length that the best hypothesis derives, in any number of
    /// separate figures, and the number of vectors in its generator.
    std::pair<double, std::size_t> best_explanation() {
        if (best_.edges == 0) {
            return {0, 0};
        }
        budget_ += graph_.work();
        Reducer reducer(graph_, should_continue_);
        traces_from(reducer, best_, SIZE_MAX);
        double explained = 0;
        double all = 0;
        for (const int edge : visible_) {
            all += graph_.segment(edge).length();
            explained += reducer.is_used(edge) ? graph_.segment(edge).length() : 0;
        }
        return {explained / all,
                best_.hypothesis.production.links.size() + (best_.hypothesis.production.keeps_base ? 2 : 0)};
    }

private:
    /// Returns the trace of the largest root above `edge`, if that root has at least two levels.
    std::optional<Trace> trace_above(Reducer& reducer, const Reducer::Root& first, int edge) const {
        const Production& production = first.hypothesis.production;
        Reducer::Root best;
        for (int orientation = 0; orientation < 4 && best.edges != first.edges; ++orientation) {
            Reducer::Root root = reducer.root_above(
                {production, Arrow{graph_.edges()[edge][0], graph_.edges()[edge][1]}.oriented(orientation)});
            best = root.edges > best.edges ? std::move(root) : best;
        }
        return best.edges > 2 * production.links.size() ? reducer.trace_of(production, best.hypothesis.head)
                                                        : std::nullopt;
    }

    /// Returns the trace of the first root, and then of further roots until all edges are used or `most` have
    /// been tried. Where possible, each root starts at an end of an earlier one, so that a closed curve is
    /// not split at the wrong places.
    std::vector<Trace> traces_from(Reducer& reducer, const Reducer::Root& first, std::size_t most) const {
        std::vector<Trace> traces;
        std::vector<int> open(visible_.rbegin(), visible_.rend());
        std::optional<Trace> trace = reducer.trace_of(first.hypothesis.production, first.hypothesis.head);
        for (std::size_t tries = 1; tries <= most && should_continue_(); ++tries) {
            if (trace) {
                reducer.mark_used(traces.emplace_back(std::move(*trace)));
                const Arrow root = traces.back().nodes.front().arrow;
                std::ranges::copy(graph_.edges_at(root.from), std::back_inserter(open));
                std::ranges::copy(graph_.edges_at(root.to), std::back_inserter(open));
            }
            while (!open.empty() && reducer.is_used(open.back())) {
                open.pop_back();
            }
            if (open.empty() || (most < SIZE_MAX && is_all_used(reducer))) {
                break;
            }
            trace = trace_above(reducer, first, open.back());
            open.pop_back();
        }
        return traces;
    }

    /// Whether all edges are used, except for a few short ones that rounding may have confused.
    bool is_all_used(const Reducer& reducer) const {
        const auto is_left = [&](int edge) { return !reducer.is_used(edge); };
        const auto longest = std::ranges::find_if(visible_, is_left);
        return longest == visible_.end() ||
               (graph_.segment(*longest).length() < 2 * ambiguous_length_steps * graph_.rounding_step() &&
                50 * std::ranges::count_if(visible_, is_left) < std::ssize(visible_));
    }

    /// Tests a root, and records its system if that explains the whole drawing. Returns whether the search
    /// can stop.
    bool try_root(const Reducer::Root& root) {
        best_ = root.edges > best_.edges ? root : best_;
        // Rejects an initiator that has more vectors than each root has edges, because it would explain
        // little.
        const std::size_t max_roots =
            std::min(found_ ? found_->system.initiator.size() - 1 : rgs::max_vectors, root.edges);
        if (root.edges == 0 || root.edges * max_roots < visible_.size() || root.edges < best_.edges / 2) {
            return false;
        }
        Reducer reducer(graph_, should_continue_);
        const std::vector<Trace> traces =
            traces_from(reducer, root, std::min(max_roots, 2 * (1 + visible_.size() / root.edges)));
        if (traces.empty() || !is_all_used(reducer)) {
            return false;
        }
        std::optional<LearnedSystem> recovered = system_of_roots(graph_, root.hypothesis.production, traces);
        if (!recovered) {
            return false;
        }
        found_ = std::move(recovered);
        return traces.size() == 1 || traces.size() * traces.size() * 4 <= root.edges;
    }

    SegmentGraph graph_;
    std::size_t budget_; ///< In vertex lookups.
    std::function<bool()> should_continue_;
    Reducer reducer_;
    std::vector<int> visible_; ///< The edges that are longer than the rounding noise, longest first.
    Reducer::Root best_;
    std::optional<LearnedSystem> found_;
};

} // namespace

LearnedSystem learn_figure(std::span<const Segment> drawing, const ProgressCallback& report) {
    if (std::ranges::count_if(drawing, [](const Segment& segment) { return segment.length() > 0; }) < 3) {
        fail("the drawing has fewer than 3 segments, which is too few to show a rule");
    }
    const std::vector<double> rounding_steps = likely_rounding_steps(drawing);
    std::pair<double, std::size_t> best;
    for (std::size_t i = 0; i < rounding_steps.size(); ++i) {
        const ProgressCallback report_part = [&](double share) {
            report((static_cast<double>(i) + share) / static_cast<double>(rounding_steps.size()));
        };
        FigureSearch search(drawing, rounding_steps[i], report_part);
        if (std::optional<LearnedSystem> found = search.run()) {
            return std::move(*found);
        }
        best = std::max(best, search.best_explanation());
    }
    if (best.first == 0) {
        fail("the drawing is not self-similar: 0% of it was explained, as no pattern of up to {} joined "
             "segments is repeated at the next larger scale",
             max_links);
    }
    fail("the drawing is not one self-similar figure: the best production, of {} vectors, explained {:.1f}% "
         "of its length{}",
         best.second, std::floor(1000 * best.first) / 10,
         best.first == 1 ? ", but not from one initiator at one depth" : "");
}

} // namespace fernlight::search
