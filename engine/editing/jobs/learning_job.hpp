#pragma once

#include "core/job.hpp"
#include "editing/jobs/learning_result.hpp"

#include <atomic>

namespace fernlight {

/// Whether there may be something to learn from a file of that name.
bool can_learn_from(const Path& path);

/// Learns from a file in the background. A new file cancels the one before it.
class LearningJob {
public:
    struct Outcome {
        Path file;
        bool holds_scene = false; ///< A PNG that Fernlight wrote is to be opened instead.
        Picture8 input;           ///< A small square picture of the file; empty if it could not be read.
        Value::Table facts;
        PreparedScene prepared; ///< Without models if it failed.
        std::string problem;
    };

    LearningJob() = default;
    ~LearningJob() { cancel(); }
    LearningJob(const LearningJob&) = delete;
    LearningJob& operator=(const LearningJob&) = delete;

    /// `tolerance` is for pictures.
    void start(const Path& file, std::optional<double> tolerance = std::nullopt);
    void cancel() { shared_->cancelled = true; }

    bool busy() const { return job_.busy(); }
    /// Absent until the file has been read, and after learning has ended.
    std::optional<double> progress() const;

    /// Call it every frame. Gives the outcome of the last start once, unless that was cancelled.
    std::optional<Outcome> poll();

private:
    struct Shared {
        std::atomic<bool> cancelled = false;
        std::atomic<double> fraction = -1;
    };

    std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
    Job<std::pair<std::shared_ptr<Shared>, Outcome>> job_;
};

} // namespace fernlight
