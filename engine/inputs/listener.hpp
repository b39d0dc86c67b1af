#pragma once

#include "core/sound.hpp"
#include "inputs/pulse.hpp"

#include <array>
#include <functional>
#include <memory>
#include <vector>

namespace fernlight::inputs {

/// Whether this build can find onsets and beats.
bool hears_beats();

/// Turns samples into levels, onsets and beats, the same however loud they are. Times are in seconds from the
/// first sample.
class Listener {
public:
    static constexpr std::size_t hop = 256;

    /// What one hop of samples held.
    struct Heard {
        Sound sound;
        std::optional<double> onset; ///< These two are found a little after they happen.
        std::optional<double> beat;
    };

    explicit Listener(unsigned rate);
    ~Listener();
    Listener(const Listener&) = delete;
    Listener& operator=(const Listener&) = delete;

    void hear(std::span<const float> samples, const std::function<void(const Heard&)>& each_hop);

    unsigned rate() const { return rate_; }
    double seconds() const { return static_cast<double>(hops_ * hop) / rate_; }

    /// From the last beats; absent until they are steady, and some seconds after the music has stopped.
    std::optional<Pulse> pulse() const;

private:
    /// The loudness of one band.
    struct Meter {
        double envelope = 0;
        double peak = 0;
    };

    /// A low-pass filter of two poles.
    struct LowPass {
        double first = 0;
        double second = 0;

        double filter(double sample, double share) {
            first += share * (sample - first);
            return second += share * (first - second);
        }
    };

    Sound measure_hop();
    void note_beat(double time);

    unsigned rate_;
    std::vector<float> pending_;
    std::size_t hops_ = 0;
    std::array<LowPass, 4> filters_;
    std::array<Meter, 4> meters_; ///< All, bass, mid, treble.
    double last_onset_ = -never;
    std::vector<double> beats_;
    std::optional<Grid> grid_;

    struct Detectors;
    std::unique_ptr<Detectors> detectors_;
};

} // namespace fernlight::inputs
