#pragma once

#include "core/job.hpp"
#include "models/petri/analysis.hpp"

#include <atomic>
#include <memory>

namespace fernlight {

/// Analyses a net in the background. A new query cancels the previous one.
class NetAnalysisJob {
public:
    struct Query {
        petri::Rules rules;
        petri::Marking marking;
        std::uint32_t max_states = 0;

        bool operator==(const Query&) const = default;
    };

    NetAnalysisJob() = default;
    ~NetAnalysisJob() { shared_->cancelled = true; }
    NetAnalysisJob(const NetAnalysisJob&) = delete;
    NetAnalysisJob& operator=(const NetAnalysisJob&) = delete;

    /// Call it every frame. Starts the analysis if `query` is new. Returns null until the result is ready.
    const petri::Analysis* poll(const Query& query);

    /// Cancels an analysis that is still running. A finished result is kept.
    void cancel_unfinished();

    std::uint32_t states_so_far() const { return shared_->states; }

private:
    struct Shared {
        std::atomic<bool> cancelled = false;
        std::atomic<std::uint32_t> states = 0;
    };

    std::optional<Query> query_;
    std::optional<petri::Analysis> result_;
    std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
    Job<std::pair<std::shared_ptr<Shared>, petri::Analysis>> job_;
};

} // namespace fernlight
