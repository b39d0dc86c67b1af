#pragma once

#include "core/sound.hpp"
#include "inputs/crossover.hpp"
#include "inputs/pulse.hpp"

#include <array>
#include <deque>
#include <functional>
#include <memory>
#include <vector>

namespace fernlight::inputs {

/// Whether this build can detect onsets and beats.
bool can_detect_beats();

/// Computes levels, onsets and beats from samples. The results do not depend on the overall volume. Times are
/// in seconds from the first sample.
class SoundAnalyser {
public:
    static constexpr std::size_t hop = 256;

    /// The analysis of one hop: a block of `hop` samples.
    struct HopResult {
        Sound sound;
        std::optional<double> onset; ///< Onsets and beats are detected shortly after they happen.
        std::vector<double> beats;
    };

    explicit SoundAnalyser(unsigned rate);
    ~SoundAnalyser();
    SoundAnalyser(const SoundAnalyser&) = delete;
    SoundAnalyser& operator=(const SoundAnalyser&) = delete;

    void analyse(std::span<const float> samples, const std::function<void(const HopResult&)>& each_hop);

    unsigned rate() const { return rate_; }
    double seconds() const { return static_cast<double>(hops_ * hop) / rate_; }

    /// The tempo of the latest beats. Absent until they are steady, and from some seconds after the music
    /// stops.
    std::optional<Pulse> pulse() const;

private:
    /// The loudness of one band.
    struct Meter {
        double envelope = 0;
        double peak = 0;
    };

    Sound measure_hop();
    double rise_at(double time) const;
    std::vector<double> add_beat(double time);

    unsigned rate_;
    std::vector<float> pending_;
    std::size_t hops_ = 0;
    Crossover crossover_;
    std::array<Meter, 4> meters_; ///< The whole signal, bass, mid and treble.
    double last_onset_ = -never;
    std::deque<double> levels_; ///< The overall level of each recent hop.
    double last_tracked_ = -never;
    double rise_on_beats_ = 0;
    double rise_between_ = 0;
    std::vector<double> beats_;
    std::optional<Grid> grid_;

    struct Detectors;
    std::unique_ptr<Detectors> detectors_;
};

} // namespace fernlight::inputs
