#include "models/petri/reachability.hpp"

#include <algorithm>
#include <numeric>

namespace fernlight::petri {
namespace {

constexpr std::uint32_t states_between_reports = 4096;
constexpr std::uint32_t states_of_an_unbounded_net = 200'000;

class Explorer {
public:
    Explorer(const Rules& rules, const Marking& initial)
        : rules_(&rules), graph_{MarkingSet(initial)}, has_upper_guard_(initial.size()) {
        graph_.fired.resize(rules.size());
        for (const Rule& rule : rules) {
            for (const Guard& guard : rule.guards) {
                has_upper_guard_[guard.place] = has_upper_guard_[guard.place] || guard.below;
            }
        }
    }

    ReachabilityGraph run(const ExplorationLimits& limits) && {
        std::uint32_t state = 0;
        for (; state < graph_.markings.size() && should_continue(limits); ++state) {
            if (limits.progress && state % states_between_reports == 0) {
                limits.progress(graph_.markings.size());
            }
            expand(state);
        }
        graph_.complete = state == graph_.markings.size() && !overflowed_;
        return std::move(graph_);
    }

private:
    bool should_continue(const ExplorationLimits& limits) const {
        const std::size_t states = graph_.markings.size();
        if (graph_.unbounded && (graph_.has_deadlock || states > states_of_an_unbounded_net)) {
            return false;
        }
        // The markings may be stored three times while they are reallocated or widened. Finding the
        // components takes 20 bytes for each state.
        const std::size_t bytes = 3 * graph_.markings.bytes() + 4 * graph_.targets.size() + 32 * states;
        return states <= limits.states && bytes <= limits.bytes && graph_.targets.size() < INT32_MAX;
    }

    void expand(std::uint32_t state) {
        graph_.markings.read(state, marking_);
        graph_.most_in_marking = std::max(graph_.most_in_marking,
                                          std::accumulate(marking_.begin(), marking_.end(), std::int64_t{0}));
        for (const Tokens tokens : marking_) {
            graph_.most_in_place = std::max(graph_.most_in_place, tokens);
        }
        bool is_deadlock = true;
        for (std::size_t transition = 0; transition < rules_->size(); ++transition) {
            if (const Rule& rule = (*rules_)[transition]; rule.enabled(marking_)) {
                is_deadlock = false;
                graph_.fired[transition] = true;
                follow(state, rule);
            }
        }
        graph_.has_deadlock |= is_deadlock;
        graph_.first_edge.push_back(static_cast<std::uint32_t>(graph_.targets.size()));
    }

    void follow(std::uint32_t state, const Rule& rule) {
        if (!rule.fire(marking_)) {
            overflowed_ = true;
            return;
        }
        graph_.targets.push_back(graph_.markings.insert(marking_, state, rule.effects));
        if (graph_.targets.back() == parents_.size()) {
            parents_.push_back(state);
            ancestor_budget_ += 2;
            // An unbounded path reaches a new highest token count infinitely often, each time by a firing
            // that adds tokens. So only those firings need the test.
            std::int64_t gain = 0;
            for (const Effect& effect : rule.effects) {
                gain += effect.change;
            }
            graph_.unbounded =
                graph_.unbounded || (gain > 0 && ancestor_budget_ > 0 && covers_an_ancestor(state));
        }
        rule.fire(marking_, -1);
    }

    bool covers_an_ancestor(std::uint32_t ancestor) {
        for (;; ancestor = parents_[ancestor], --ancestor_budget_) {
            graph_.markings.read(ancestor, earlier_);
            std::size_t place = 0;
            while (place < earlier_.size() &&
                   (has_upper_guard_[place] ? marking_[place] == earlier_[place]
                                            : marking_[place] >= earlier_[place])) {
                ++place;
            }
            if (place == earlier_.size() || ancestor == 0) {
                return place == earlier_.size();
            }
        }
    }

    const Rules* rules_;
    ReachabilityGraph graph_;
    std::vector<bool> has_upper_guard_; ///< Places in which more tokens can disable a transition.
    std::vector<std::uint32_t> parents_{0};
    std::int64_t ancestor_budget_ =
        2'000'000; ///< How many more ancestors may be compared. This keeps the time linear.
    bool overflowed_ = false;
    Marking marking_;
    Marking earlier_;
};

/// Tarjan's algorithm for strongly connected components, with an explicit stack instead of recursion.
class ComponentFinder {
public:
    using Visit = std::function<void(std::span<const std::uint32_t>)>;

    explicit ComponentFinder(const ReachabilityGraph& graph)
        : graph_(&graph), low_(graph.markings.size(), unseen) {}

    void run(const ExplorationLimits& limits, const Visit& visit) {
        enter(0);
        for (std::uint32_t step = 0; !calls_.empty(); ++step) {
            if (limits.progress && step % (16 * states_between_reports) == 0) {
                limits.progress(graph_->markings.size());
            }
            Call& call = calls_.back();
            if (call.edge == graph_->first_edge[call.state + 1]) {
                leave(visit);
            } else if (const std::uint32_t target = graph_->targets[call.edge]; low_[target] == unseen) {
                enter(target);
            } else {
                call.has_exit |= low_[target] == closed;
                low_[call.state] = std::min(low_[call.state], low_[target]);
                ++call.edge;
            }
        }
    }

private:
    static constexpr std::uint32_t unseen = UINT32_MAX - 1;
    static constexpr std::uint32_t closed = UINT32_MAX;

    struct Call {
        std::uint32_t state = 0;
        std::uint32_t edge = 0;
        std::uint32_t depth = 0; ///< The state's index in `open_`.
        bool has_exit = false;   ///< Whether an edge leads from the state's component to another.
    };

    void enter(std::uint32_t state) {
        low_[state] = static_cast<std::uint32_t>(open_.size());
        calls_.push_back({state, graph_->first_edge[state], low_[state]});
        open_.push_back(state);
    }

    void leave(const Visit& visit) {
        const Call call = calls_.back();
        calls_.pop_back();
        if (low_[call.state] < call.depth) {
            calls_.back().has_exit |= call.has_exit;
            return;
        }
        const std::span<const std::uint32_t> component = std::span(open_).subspan(call.depth);
        if (!call.has_exit) {
            visit(component);
        }
        for (const std::uint32_t state : component) {
            low_[state] = closed;
        }
        open_.resize(call.depth);
    }

    const ReachabilityGraph* graph_;
    /// For each state, the lowest index in `open_` that it is known to reach.
    std::vector<std::uint32_t> low_;
    std::vector<std::uint32_t> open_;
    std::deque<Call> calls_;
};

} // namespace

ReachabilityGraph explore(const Rules& rules, const Marking& initial, const ExplorationLimits& limits) {
    return Explorer(rules, initial).run(limits);
}

void for_each_final_component(const ReachabilityGraph& graph, const ExplorationLimits& limits,
                              const std::function<void(std::span<const std::uint32_t>)>& visit) {
    ComponentFinder(graph).run(limits, visit);
}

} // namespace fernlight::petri
