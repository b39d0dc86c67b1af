#include "search/figure/learn_figure.hpp"

#include "core/error.hpp"

#include <algorithm>

namespace fernlight::search {
namespace {

/// One search, for one guess at the rounding.
class FigureSearch {
public:
    FigureSearch(std::span<const Segment> drawing, double grain, const Report& report)
        : sketch_(drawing, grain), budget_(600'000 + 25 * sketch_.edges().size()), go_on_([this, &report] {
              const double share = static_cast<double>(sketch_.work()) / static_cast<double>(budget_);
              report(std::min(share, 1.0));
              return share < 1;
          }),
          reducer_(sketch_, go_on_) {
        for (int edge = 0; edge < std::ssize(sketch_.edges()); ++edge) {
            if (sketch_.segment(edge).length() > 1.6 * blurred_grains * grain) {
                visible_.push_back(edge);
            }
        }
        std::ranges::stable_sort(visible_, std::greater(),
                                 [&](int edge) { return sketch_.segment(edge).length(); });
    }

    std::optional<Recovered> run() {
        make_guesses(sketch_, go_on_,
                     [&](const Guess& guess) { return !settles_it(reducer_.root_above(guess)); });
        return found_;
    }

    /// The share of the drawing's length that the best guess derives, in any number of separate figures.
    std::pair<double, std::size_t> best_explanation() {
        if (best_.edges == 0) {
            return {0, 0};
        }
        budget_ += sketch_.work();
        Reducer reducer(sketch_, go_on_);
        traces_from(reducer, best_, SIZE_MAX);
        double explained = 0;
        double all = 0;
        for (const int edge : visible_) {
            all += sketch_.segment(edge).length();
            explained += reducer.is_used(edge) ? sketch_.segment(edge).length() : 0;
        }
        return {explained / all,
                best_.guess.production.links.size() + (best_.guess.production.keeps_base ? 2 : 0)};
    }

private:
    /// The root above an edge, which must be of two levels or more.
    std::optional<Trace> trace_above(Reducer& reducer, const Reducer::Root& first, int edge) const {
        const Production& production = first.guess.production;
        Reducer::Root best;
        for (int pose = 0; pose < 4 && best.edges != first.edges; ++pose) {
            Reducer::Root root = reducer.root_above(
                {production, Arrow{sketch_.edges()[edge][0], sketch_.edges()[edge][1]}.posed(pose)});
            best = root.edges > best.edges ? std::move(root) : best;
        }
        return best.edges > 2 * production.links.size() ? reducer.trace_of(production, best.guess.head)
                                                        : std::nullopt;
    }

    /// The first root's trace, and then others until all edges are used or there are `most`. Each starts
    /// where one before it ends, if it can, so that a closed curve is not cut at the wrong places.
    std::vector<Trace> traces_from(Reducer& reducer, const Reducer::Root& first, std::size_t most) const {
        std::vector<Trace> traces;
        std::vector<int> open(visible_.rbegin(), visible_.rend());
        std::optional<Trace> trace = reducer.trace_of(first.guess.production, first.guess.head);
        for (std::size_t tries = 1; tries <= most && go_on_(); ++tries) {
            if (trace) {
                reducer.use_up(traces.emplace_back(std::move(*trace)));
                const Arrow root = traces.back().nodes.front().arrow;
                std::ranges::copy(sketch_.edges_at(root.from), std::back_inserter(open));
                std::ranges::copy(sketch_.edges_at(root.to), std::back_inserter(open));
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

    /// But for a few that rounding may have confused.
    bool is_all_used(const Reducer& reducer) const {
        const auto is_left = [&](int edge) { return !reducer.is_used(edge); };
        const auto longest = std::ranges::find_if(visible_, is_left);
        return longest == visible_.end() ||
               (sketch_.segment(*longest).length() < 2 * crowded_grains * sketch_.grain() &&
                50 * std::ranges::count_if(visible_, is_left) < std::ssize(visible_));
    }

    bool settles_it(const Reducer::Root& root) {
        best_ = root.edges > best_.edges ? root : best_;
        // An initiator of more vectors than each of them has segments explains little.
        const std::size_t most_roots =
            std::min(found_ ? found_->system.initiator.size() - 1 : rgs::max_vectors, root.edges);
        if (root.edges == 0 || root.edges * most_roots < visible_.size() || root.edges < best_.edges / 2) {
            return false;
        }
        Reducer reducer(sketch_, go_on_);
        const std::vector<Trace> traces =
            traces_from(reducer, root, std::min(most_roots, 2 * (1 + visible_.size() / root.edges)));
        if (traces.empty() || !is_all_used(reducer)) {
            return false;
        }
        std::optional<Recovered> recovered = system_of_roots(sketch_, root.guess.production, traces);
        if (!recovered) {
            return false;
        }
        found_ = std::move(recovered);
        return traces.size() == 1 || traces.size() * traces.size() * 4 <= root.edges;
    }

    Sketch sketch_;
    std::size_t budget_; ///< Lookups.
    std::function<bool()> go_on_;
    Reducer reducer_;
    std::vector<int> visible_; ///< The edges that are longer than noise, the longest first.
    Reducer::Root best_;
    std::optional<Recovered> found_;
};

} // namespace

Recovered learn_figure(std::span<const Segment> drawing, const Report& report) {
    if (std::ranges::count_if(drawing, [](const Segment& segment) { return segment.length() > 0; }) < 3) {
        fail("the drawing has fewer than 3 segments, which is too few to show a rule");
    }
    const std::vector<double> grains = likely_grains(drawing);
    std::pair<double, std::size_t> best;
    for (std::size_t i = 0; i < grains.size(); ++i) {
        const Report report_part = [&](double share) {
            report((static_cast<double>(i) + share) / static_cast<double>(grains.size()));
        };
        FigureSearch search(drawing, grains[i], report_part);
        if (std::optional<Recovered> found = search.run()) {
            return std::move(*found);
        }
        best = std::max(best, search.best_explanation());
    }
    if (best.first == 0) {
        fail("the drawing is not self-similar: 0% of it was explained, as no pattern of up to {} joined "
             "segments "
             "recurs one level up",
             max_links);
    }
    fail("the drawing is not one self-similar figure: the best production, of {} vectors, explained {:.1f}% "
         "of its length{}",
         best.second, std::floor(1000 * best.first) / 10,
         best.first == 1 ? ", but not from one initiator at one depth" : "");
}

} // namespace fernlight::search
