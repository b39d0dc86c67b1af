#include "editing/jobs/lattice_breeder.hpp"

#include "platform/interrupt.hpp"
#include "search/methods.hpp"

namespace fernlight {

search::Population LatticeBreeder::favourites() const {
    search::Population genes;
    for (const Slot& slot : slots_) {
        if (slot.favourite && slot.result) {
            genes.push_back(slot.result->outcome.genes);
        }
    }
    return genes;
}

void LatticeBreeder::search(search::Objective objective, std::uint64_t seed) {
    begin(search::fitness_for(objective), seed);
}

void LatticeBreeder::breed(search::Objective objective, std::uint64_t seed) {
    constexpr int generations = 4; // With more, the children no longer resemble their parents.
    search::Fitness fitness = search::fitness_for(objective);
    if (const search::Population parents = favourites(); !parents.empty()) {
        fitness.method =
            search::graded_method(search::children_of(parents), fitness.method.goal, generations);
    }
    begin(std::move(fitness), seed);
}

void LatticeBreeder::begin(search::Fitness fitness, std::uint64_t seed) {
    stop();
    cancelled_ = std::make_shared<std::atomic<bool>>();
    fitness_ = std::move(fitness);
    seeds_ = Random(seed);
    for (std::size_t i = 0; i < slots_.size(); ++i) {
        if (!slots_[i].favourite) {
            waiting_.push_back(i);
        }
    }
    request_run();
}

void LatticeBreeder::stop() {
    *cancelled_ = true;
    waiting_.clear();
}

void LatticeBreeder::request_run() {
    if (waiting_.empty()) {
        return;
    }
    job_.request([fitness = fitness_, evaluator = evaluator_, seed = seeds_.bits(), cancelled = cancelled_] {
        const auto check_cancelled = [&](double /*fraction*/) {
            if (*cancelled) {
                throw Interrupted();
            }
        };
        try {
            const auto outcomes =
                search::evolve(fitness.method, fitness.score_function(*evaluator), 1, seed, check_cancelled);
            return std::pair(cancelled, LatticeResult{outcomes.front(), fitness.domain});
        } catch (const Interrupted&) {
            return std::pair(cancelled, LatticeResult());
        }
    });
}

void LatticeBreeder::update() {
    std::optional<std::pair<Cancelled, LatticeResult>> finished;
    try {
        finished = job_.poll();
    } catch (const std::exception&) {
        stop();
        throw;
    }
    if (!finished || *finished->first) {
        return;
    }
    // A slot may have become a favourite while it waited.
    std::erase_if(waiting_, [&](std::size_t index) { return slots_[index].favourite; });
    if (!waiting_.empty()) {
        slots_[waiting_.front()].result = std::move(finished->second);
        waiting_.pop_front();
    }
    request_run();
}

} // namespace fernlight
