#pragma once

#include "inputs/crossover.hpp"

#include <span>
#include <vector>

namespace fernlight::inputs {

/// Mixes stereo to mono. It sums the channels, and adds their difference in any band where they cancel. The
/// channels have opposite signs when a balanced cable is plugged into a stereo socket.
class Downmix {
public:
    /// `gain` applies to each channel.
    Downmix(unsigned rate, double gain);

    /// `stereo` is interleaved.
    std::vector<float> mono(std::span<const float> stereo);

private:
    struct Band {
        double sum_power = 0;
        double difference_power = 0;
        bool cancels = false;
        double weight = 0; ///< The difference's weight. It ramps when `cancels` changes, to avoid a click.
    };

    double cancelled_part(double sum, double difference);

    double gain_;
    double smoothing_;
    double ramp_;
    Crossover sum_crossover_;
    Crossover difference_crossover_;
    std::array<Band, 3> bands_;
};

} // namespace fernlight::inputs
