#pragma once

#include "core/size.hpp"

#include <algorithm>
#include <cstdint>

namespace fernlight {

/// Holds the frame rate by deciding how many samples and pixels a moving picture gets. It estimates their
/// costs from measured times, so it needs no knowledge of the device.
class QualityGovernor {
public:
    /// The limits on the samples of a frame: in all, and relative to the last frame that computed any.
    static constexpr double max_samples_per_frame = 1U << 28U;
    static constexpr double max_growth = 2;

    explicit QualityGovernor(double frames_per_second);

    /// Only `walked_share` of the samples count, since a figure that is out of view skips its own.
    void note_accumulating(std::uint64_t samples, double seconds, double walked_share = 1);
    /// Reports the time of all the work on a moving picture except accumulating.
    void note_resolving(Size size, double seconds);
    /// Reports the time that this picture took after it was resolved, in the mixer and the flash limiter.
    void note_mixing(Size size, double seconds);
    /// Reports the time of a whole frame, including the overlay and presenting.
    void note_frame(double seconds);

    /// Sets the fraction of the frame time for this picture, when others are drawn in the same frame.
    void set_share(double share) { share_ = share; }

    /// The next `adapt` goes straight to the resolution that fits, for example when a cue starts.
    void reset_resolution() { level_ = 0; }

    /// Chooses the resolution again. Call it only while the picture moves, since a change discards samples.
    void adapt(Size canvas);
    Size draft_size(Size canvas) const;

    /// Returns the samples that fit in a frame that also resolves a picture of that size.
    std::uint64_t remaining_samples(Size resolved) const;

    /// Returns the time within which more passes may start. Each may cost as much as resolving does.
    double remaining_seconds(Size resolved) const {
        return std::max(allowance() - 2 * resolving_seconds(resolved), 0.0);
    }

    double samples_per_second() const { return 1 / sample_.seconds; }

    /// In a show, a steady frame rate matters more than a draft that matches the still.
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

    double resolving_seconds(Size size) const {
        return (pixel_.seconds + mixed_pixel_.seconds) * static_cast<double>(size.area());
    }

    double frame_seconds_;
    double budget_; ///< The seconds of a frame that are spent on pictures.
    double share_ = 1;
    Cost sample_;
    Cost pixel_;
    Cost mixed_pixel_{0};
    double last_samples_ = 1e6;
    std::size_t level_ = 0;
    bool in_show_ = false;
    int frames_with_room_ = 0;
};

} // namespace fernlight
