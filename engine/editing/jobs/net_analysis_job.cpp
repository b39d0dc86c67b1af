#include "editing/jobs/net_analysis_job.hpp"

#include "platform/interrupt.hpp"

namespace fernlight {

void NetAnalysisJob::rest() {
    if (!answer_) {
        shared_->cancelled = true;
        question_.reset();
    }
}

const petri::Analysis* NetAnalysisJob::ask(const Question& question) {
    if (question != question_) {
        answer_.reset();
        rest();
        question_ = question;
        shared_ = std::make_shared<Shared>();
        job_.request([question, shared = shared_] {
            const auto report = [&](std::uint32_t states) {
                shared->states = states;
                if (shared->cancelled) {
                    throw Interrupted();
                }
            };
            try {
                return std::pair(
                    shared, petri::analyse(question.rules, question.marking, question.max_states, report));
            } catch (const std::exception&) { // Cancelled, or out of memory: all is undecided.
                return std::pair(shared, petri::Analysis{.states_seen = shared->states});
            }
        });
    }
    if (auto finished = job_.poll(); finished && finished->first == shared_) {
        answer_ = std::move(finished->second);
    }
    return answer_ ? &*answer_ : nullptr;
}

} // namespace fernlight
