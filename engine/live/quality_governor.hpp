#pragma once

#include "core/size.hpp"

#include <algorithm>
#include <cstdint>

namespace fernlight {

/// Holds the frame rate by deciding how many samples and pixels a moving picture gets. It learns what each
/// costs from the times that it is told, so it needs to know nothing of the device.
class QualityGovernor {
public:
    explicit QualityGovernor(double frames_per_second);

    void note_refining(std::uint64_t samples, double seconds);
    /// All the work of a moving frame that is not refining.
    void note_developing(Size size, double seconds);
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
    std::uint64_t samples_beside(Size developed) const;

    /// The time in which more passes can start, each of which may cost as much as developing did.
    double seconds_beside(Size developed) const {
        return std::max(allowance() - 2 * developing_seconds(developed), 0.0);
    }

    double samples_per_second() const { return 1 / sample_seconds_; }

    /// In a show, a steady frame rate comes before a draft that matches the still.
    void set_in_show(bool in_show) { in_show_ = in_show; }
    bool in_show() const { return in_show_; }

private:
    Size size_at(Size canvas, std::size_t level) const;
    double allowance() const { return share_ * budget_; }

    double developing_seconds(Size size) const { return pixel_seconds_ * static_cast<double>(size.area()); }

    double frame_seconds_;
    double budget_; ///< The seconds of a frame that go to pictures.
    double share_ = 1;
    double sample_seconds_ = 2e-8;
    double pixel_seconds_ = 2e-8;
    double last_pixel_seconds_ = 0;
    std::size_t level_ = 0;
    bool in_show_ = false;
    int frames_with_room_ = 0;
};

} // namespace fernlight
