#include "editing/jobs/learning_job.hpp"

#include "core/error.hpp"
#include "editing/jobs/input_preview.hpp"
#include "formats/drawing_file.hpp"
#include "formats/picture_file.hpp"
#include "formats/png.hpp"
#include "platform/interrupt.hpp"
#include "platform/threads.hpp"

namespace fernlight {
namespace {

bool png_holds_scene(const Path& file) {
    try {
        return extension_of(file) == ".png" && !scene_in_png_file(file).empty();
    } catch (const Error&) {
        return false;
    }
}

void learn_from_file(LearningJob::Outcome& outcome, std::optional<double> tolerance,
                     const ProgressCallback& report) {
    LearningResult result;
    if (is_drawing(outcome.file)) {
        const std::vector<Segment> drawing = read_drawing(outcome.file);
        report(0);
        outcome.input = input_preview(drawing);
        result = learn_figure_scene(outcome.file, drawing, report);
    } else {
        const Picture8 picture =
            with_location({outcome.file.string()}, [&] { return read_picture(outcome.file); });
        report(0);
        outcome.input = input_preview(picture);
        result = learn_picture_scene(outcome.file, picture, tolerance, report);
    }
    outcome.facts = result.facts;
    outcome.prepared = prepare(result.scene);
}

} // namespace

bool can_learn_from(const Path& path) {
    const std::string extension = extension_of(path);
    return is_drawing(path) || extension == ".png" || extension == ".jpg" || extension == ".jpeg";
}

void LearningJob::start(const Path& file, std::optional<double> tolerance) {
    cancel();
    shared_ = std::make_shared<Shared>();
    job_.request([file, tolerance, shared = shared_] {
        lower_thread_priority();
        Outcome outcome{file, png_holds_scene(file)};
        try {
            if (!outcome.holds_scene) {
                learn_from_file(outcome, tolerance, [&](double fraction) {
                    shared->fraction = fraction;
                    if (shared->cancelled) {
                        throw Interrupted();
                    }
                });
            }
        } catch (const std::exception& error) {
            outcome.problem = error.what();
        }
        return std::pair(shared, std::move(outcome));
    });
}

std::optional<double> LearningJob::progress() const {
    const double fraction = shared_->fraction;
    return busy() && fraction >= 0 && !shared_->cancelled ? std::optional(fraction) : std::nullopt;
}

std::optional<LearningJob::Outcome> LearningJob::poll() {
    auto finished = job_.poll();
    return finished && !finished->first->cancelled ? std::optional(std::move(finished->second))
                                                   : std::nullopt;
}

} // namespace fernlight
