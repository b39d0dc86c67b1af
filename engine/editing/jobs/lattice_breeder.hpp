#pragma once

#include "core/job.hpp"
#include "editing/jobs/lattice_result.hpp"

#include <atomic>
#include <deque>

namespace fernlight {

/// Fills a grid with search results in the background. Each slot gets a short search of its own, so the
/// results differ and none changes while the user points at it. Favourites are never replaced.
class LatticeBreeder {
public:
    struct Slot {
        std::optional<LatticeResult> result;
        bool favourite = false;
    };

    /// `evaluator` must outlive this object.
    LatticeBreeder(lattice::Evaluator& evaluator, std::size_t slots)
        : evaluator_(&evaluator), slots_(slots) {}
    ~LatticeBreeder() { stop(); }
    LatticeBreeder(const LatticeBreeder&) = delete;
    LatticeBreeder& operator=(const LatticeBreeder&) = delete;

    void search(search::Objective objective, std::uint64_t seed);
    /// Like `search`, but starts from children of the favourites.
    void breed(search::Objective objective, std::uint64_t seed);
    void stop();

    /// Call it every frame. If a search threw, stops and rethrows.
    void update();

    std::vector<Slot>& slots() { return slots_; }
    search::Population favourites() const;
    /// The slots that are still to be filled. The search for the first is running.
    const std::deque<std::size_t>& waiting() const { return waiting_; }

private:
    using Cancelled = std::shared_ptr<std::atomic<bool>>;

    void begin(search::Fitness fitness, std::uint64_t seed);
    void request_run();

    lattice::Evaluator* evaluator_;
    std::vector<Slot> slots_;
    std::deque<std::size_t> waiting_;
    search::Fitness fitness_;
    Random seeds_{0};
    Cancelled cancelled_ = std::make_shared<std::atomic<bool>>();
    Job<std::pair<Cancelled, LatticeResult>> job_;
};

} // namespace fernlight
