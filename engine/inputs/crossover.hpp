#pragma once

#include <array>

namespace fernlight::inputs {

/// Splits sound into bass, mid and treble, with slopes of 24 dB per octave.
class Crossover {
public:
    using Bands = std::array<double, 3>;

    explicit Crossover(unsigned rate);
    Bands split(double sample);

private:
    /// Two second-order Butterworth sections in series.
    class Filter {
    public:
        Filter(double cycles_per_sample, bool passes_high);
        double filter(double sample);

    private:
        std::array<double, 3> feedforward_;
        std::array<double, 2> feedback_;
        std::array<std::array<double, 2>, 2> states_{};
    };

    std::array<Filter, 4> filters_;
};

/// Makes a sample safe for the filters: finite, and not far above full scale.
float bounded_sample(float sample);

} // namespace fernlight::inputs
