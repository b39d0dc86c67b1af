#include "ui/show/outputs.hpp"

#include "core/text.hpp"

#include <utility>

namespace fernlight::ui {

namespace {

void complete_recording(VideoOutput& recorder) {
    recorder.finish();
    if (const Status status = recorder.status(); status.state == Status::State::failed) {
        fail("{}", status.detail);
    }
}

} // namespace

Outputs::Outputs(OutputOptions options, const Window& controls)
    : options_(std::move(options)), controls_(&controls), wants_projector_(!options_.projector.empty()) {
    if (wants_projector_) {
        projector_size_ = projector_.emplace(options_.projector, controls).size();
    }
    if (!options_.record.empty()) {
        recorder_ = VideoOutput::recording(options_.record, options_.codec, frame_size(), options_.fps);
    }
    if (!options_.share.empty()) {
        shared_output_ =
            VideoOutput::sharing(options_.share, frame_size(), options_.fps, options_.share_matrix);
    }
}

Size Outputs::frame_size() {
    if (!recorder_ && !shared_output_) {
        const int step =
            same_ignoring_case(options_.codec, "hap") || extension_of(options_.record) == ".avi" ? 4 : 2;
        const Size found = projector_size_.value_or(controls_->pixels());
        frame_size_ = options_.size.value_or(
            Size{std::max(found.width / step, 1) * step, std::max(found.height / step, 1) * step});
    }
    return frame_size_;
}

std::optional<Size> Outputs::size() const {
    if (recorder_ || shared_output_) {
        return frame_size_;
    }
    return options_.size ? options_.size : projector_size_;
}

void Outputs::toggle_recording(Session& session, const std::string& stem) {
    if (recorder_) {
        recorder_->stop();
        session.tasks().add([ended = std::exchange(recorder_, nullptr)] { complete_recording(*ended); },
                            [&session] { session.notices().announce("The recording is finished"); });
        return;
    }
    try {
        const Path path = options_.record.empty() ? Path(stem + ".mkv") : options_.record;
        recorder_ = VideoOutput::recording(path, options_.codec, frame_size(), options_.fps);
        frame_is_stale_ = true;
    } catch (const std::exception& error) {
        session.notices().problem(Notices::Topic::output, error.what());
    }
}

void Outputs::update(Notices& notices, const std::function<void()>& release_surface) {
    if (projector_ && (!wants_projector_ || projector_->window().close_requested())) {
        release_surface();
        projector_.reset();
        projector_size_.reset();
        wants_projector_ = false;
    }
    try {
        if (wants_projector_ && !projector_) {
            projector_.emplace(options_.projector.empty() ? "other" : options_.projector, *controls_);
        }
    } catch (const Error& error) {
        wants_projector_ = false;
        notices.problem(Notices::Topic::output, error.what());
    }
    if (projector_) {
        projector_->update();
        projector_size_ = projector_->size() ? projector_->size() : projector_size_;
    }
    if (const Status status = recording();
        std::exchange(last_recording_, status) != status && status.state == Status::State::failed) {
        notices.problem_already_logged(Notices::Topic::output, status.detail);
    }
}

std::optional<Size> Outputs::frame_wanted(bool changed, double now) {
    frame_is_stale_ = frame_is_stale_ || changed;
    if ((!recorder_ && !shared_output_) || !frame_is_stale_ || now - last_frame_ < 0.4 / options_.fps) {
        return std::nullopt;
    }
    last_frame_ = now;
    return frame_size_;
}

void Outputs::offer(Picture8 frame) {
    const auto shared = std::make_shared<const Picture8>(std::move(frame));
    for (VideoOutput* video_output : {recorder_.get(), shared_output_.get()}) {
        if (video_output != nullptr) {
            video_output->offer(shared);
        }
    }
    frame_is_stale_ = false;
}

void Outputs::stop() {
    for (VideoOutput* video_output : {recorder_.get(), shared_output_.get()}) {
        if (video_output != nullptr) {
            video_output->stop();
        }
    }
}

void Outputs::finish() {
    if (recorder_) {
        complete_recording(*recorder_);
    }
}

} // namespace fernlight::ui
