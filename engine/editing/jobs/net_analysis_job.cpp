#include "editing/jobs/net_analysis_job.hpp"

#include "platform/interrupt.hpp"

namespace fernlight {

void NetAnalysisJob::cancel_unfinished() {
    if (!result_) {
        shared_->cancelled = true;
        query_.reset();
    }
}

const petri::Analysis* NetAnalysisJob::poll(const Query& query) {
    if (query != query_) {
        result_.reset();
        cancel_unfinished();
        query_ = query;
        shared_ = std::make_shared<Shared>();
        job_.request([query, shared = shared_] {
            const auto report = [&](std::uint32_t states) {
                shared->states = states;
                if (shared->cancelled) {
                    throw Interrupted();
                }
            };
            try {
                return std::pair(shared,
                                 petri::analyse(query.rules, query.marking, query.max_states, report));
            } catch (const std::exception&) { // Cancelled, or out of memory: every property is undecided.
                return std::pair(shared, petri::Analysis{.states_seen = shared->states});
            }
        });
    }
    if (auto finished = job_.poll(); finished && finished->first == shared_) {
        result_ = std::move(finished->second);
    }
    return result_ ? &*result_ : nullptr;
}

} // namespace fernlight
