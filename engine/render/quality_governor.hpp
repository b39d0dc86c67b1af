#pragma once

#include "core/size.hpp"

#include <algorithm>
#include <cstdint>

namespace fernlight {

/// Holds the frame rate by deciding how many samples and pixels a moving picture gets. It learns what each
/// costs from the times that it is told, so it needs to know nothing of the device.
class QualityGovernor {
public:
    /// A frame gets at most this many samples, and at most this many times those of the last that walked any.
    static constexpr double most_samples = 1U << 28U;
    static constexpr double most_growth = 2;

    explicit QualityGovernor(double frames_per_second);

    /// The samples of a figure that is out of view are skipped, and tell nothing of their cost.
    void note_accumulating(std::uint64_t samples, double seconds, double walked_share = 1);
    /// All the work of a moving frame that is not refining.
    void note_resolving(Size size, double seconds);
    /// The whole of a moving frame, overlay and presenting included.
    void note_frame(double seconds);

    /// The part of a frame's time that this picture may have, when others are drawn beside it.
    void set_share(double share) { share_ = share; }

    /// The next `adapt` goes straight to the resolution that fits, as when a picture comes on.
    void start_over() { level_ = 0; }

    /// Chooses the resolution again. Call it only while the picture moves, since a change restarts it.
    void adapt(Size canvas);
    Size draft_size(Size canvas) const;

    /// The samples that fit in a frame beside developing a picture of that size.
    std::uint64_t samples_beside(Size resolved) const;

    /// The time in which more passes can start, each of which may cost as much as developing did.
    double seconds_beside(Size resolved) const {
        return std::max(allowance() - 2 * resolving_seconds(resolved), 0.0);
    }

    double samples_per_second() const { return 1 / sample_.seconds; }

    /// In a show, a steady frame rate comes before a draft that matches the still.
    void set_in_show(bool in_show) { in_show_ = in_show; }
    bool in_show() const { return in_show_; }

private:
    /// The estimated time of one sample, or of one pixel.
    struct Cost {
        double seconds = 2e-8;
        double last_measured = 0;

        void learn(double measured);
    };

    Size size_at(Size canvas, std::size_t level) const;
    double allowance() const { return share_ * budget_; }

    double resolving_seconds(Size size) const { return pixel_.seconds * static_cast<double>(size.area()); }

    double frame_seconds_;
    double budget_; ///< The seconds of a frame that go to pictures.
    double share_ = 1;
    Cost sample_;
    Cost pixel_;
    double last_samples_ = 1e6;
    std::size_t level_ = 0;
    bool in_show_ = false;
    int frames_with_room_ = 0;
};

} // namespace fernlight
