#pragma once

#include "core/job.hpp"
#include "editing/jobs/learning_result.hpp"

#include <atomic>

namespace fernlight {

/// Whether the file's extension is that of a drawing or a picture.
bool can_learn_from(const Path& path);

/// Learns from a file in the background. Starting again cancels the previous file.
class LearningJob {
public:
    struct Outcome {
        Path file;
        bool holds_scene = false; ///< The file is a PNG with an embedded scene: open it instead.
        Picture8 input;           ///< A small square picture of the file; empty if it could not be read.
        Value::Table facts;
        PreparedScene prepared; ///< Has no models if learning failed.
        std::string problem;
    };

    LearningJob() = default;
    ~LearningJob() { cancel(); }
    LearningJob(const LearningJob&) = delete;
    LearningJob& operator=(const LearningJob&) = delete;

    /// `tolerance` applies to pictures only.
    void start(const Path& file, std::optional<double> tolerance = std::nullopt);
    void cancel() { shared_->cancelled = true; }

    bool busy() const { return job_.busy(); }
    /// From 0 to 1. Empty until the file has been read, and after learning has ended.
    std::optional<double> progress() const;

    /// Call it every frame. Returns the outcome of the last `start` once, unless it was cancelled.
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
