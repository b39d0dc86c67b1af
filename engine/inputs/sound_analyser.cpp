#include "inputs/sound_analyser.hpp"

#if HAS_AUBIO
#include <aubio/aubio.h>
#endif

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight::inputs {
namespace {

constexpr double release_seconds = 0.12;
constexpr double peak_seconds = 8;
/// The automatic gain stops rising at -60 dB, so that the hiss of a silent input gives low levels.
constexpr double quietest_peak = 1e-3;
/// A band is not amplified to full level if its peak is below this fraction of the overall peak.
constexpr double faintest_band = 0.15;
constexpr std::size_t remembered_beats = 16;
constexpr std::size_t remembered_hops = 1024;

} // namespace

#if HAS_AUBIO

struct SoundAnalyser::Detectors {
    std::unique_ptr<aubio_onset_t, decltype(&del_aubio_onset)> onsets;
    std::unique_ptr<aubio_tempo_t, decltype(&del_aubio_tempo)> beats;
    /// The beat tracker remembers a fixed number of hops, so it needs longer hops.
    std::vector<float> long_hop;

    explicit Detectors(unsigned rate)
        : onsets(new_aubio_onset("specflux", 4 * hop, hop, rate), del_aubio_onset),
          beats(new_aubio_tempo("specflux", 4 * hop, 2 * hop, rate), del_aubio_tempo) {
        aubio_onset_set_silence(onsets.get(), -40);
        // Without this, aubio drops each beat that it predicts in the silence just before a click.
        aubio_tempo_set_silence(beats.get(), -INFINITY);
    }

    /// Stores any onset in `analysed`. Returns the time of a beat, if one was detected.
    std::optional<double> detect(std::vector<float>& samples, HopResult& analysed) {
        std::array<float, 2> found{};
        fvec_t result{2, found.data()};
        const fvec_t input{hop, samples.data()};
        aubio_onset_do(onsets.get(), &input, &result);
        analysed.onset =
            found[0] != 0 ? std::optional<double>(aubio_onset_get_last_s(onsets.get())) : std::nullopt;
        long_hop.insert(long_hop.end(), samples.begin(), samples.end());
        if (long_hop.size() < 2 * hop) {
            return std::nullopt;
        }
        const fvec_t long_input{2 * hop, long_hop.data()};
        aubio_tempo_do(beats.get(), &long_input, &result);
        long_hop.clear();
        return found[0] != 0 ? std::optional<double>(aubio_tempo_get_last_s(beats.get())) : std::nullopt;
    }
};

#else

struct SoundAnalyser::Detectors {
    explicit Detectors(unsigned /*rate*/) {}
    std::optional<double> detect(std::vector<float>& /*samples*/, HopResult& /*analysed*/) {
        return std::nullopt;
    }
};

#endif

bool can_detect_beats() { return HAS_AUBIO != 0; }

SoundAnalyser::SoundAnalyser(unsigned rate)
    : rate_(rate), crossover_(rate), detectors_(std::make_unique<Detectors>(rate)) {}

SoundAnalyser::~SoundAnalyser() = default;

Sound SoundAnalyser::measure_hop() {
    std::array<double, 4> energies{};
    for (const double sample : pending_) {
        const auto [bass, mid, treble] = crossover_.split(sample);
        const std::array bands{sample, bass, mid, treble};
        for (std::size_t band = 0; band < bands.size(); ++band) {
            energies[band] += bands[band] * bands[band];
        }
    }
    const double hop_seconds = static_cast<double>(hop) / rate_;
    std::array<double, 4> levels{};
    for (std::size_t band = 0; band < levels.size(); ++band) {
        Meter& meter = meters_[band];
        meter.envelope = std::max({std::sqrt(energies[band] / hop),
                                   meter.envelope * std::exp(-hop_seconds / release_seconds), 1e-20});
        meter.peak =
            std::max({meter.envelope, meter.peak * std::exp(-hop_seconds / peak_seconds), quietest_peak});
        levels[band] = meter.envelope / std::max(meter.peak, faintest_band * meters_[0].peak);
    }
    if (levels_.size() == remembered_hops) {
        levels_.pop_front();
    }
    levels_.push_back(levels[0]);
    return {levels[0], levels[1], levels[2], levels[3]};
}

/// How much the level rises around `time`.
double SoundAnalyser::rise_at(double time) const {
    const auto index_of = [&](double at) {
        const double back = std::round((seconds() - at) * rate_ / hop);
        return levels_.end() -
               static_cast<std::ptrdiff_t>(std::clamp(back, 1.0, static_cast<double>(levels_.size())));
    };
    return *std::max_element(index_of(time - 0.03), index_of(time + 0.05) + 1) - *index_of(time - 0.04);
}

std::vector<double> SoundAnalyser::add_beat(double time) {
    // The tracker may find only every second beat, especially in fast music. If the level rises about as much
    // halfway between its beats, a beat is added there.
    const double last = std::exchange(last_tracked_, time);
    const double gap = time - last;
    std::vector found{time};
    if (gap > 0.58 && gap < 1.6) {
        rise_on_beats_ += 0.25 * (rise_at(last) - rise_on_beats_);
        rise_between_ += 0.25 * (rise_at(last + gap / 2) - rise_between_);
        found = rise_between_ > 0.75 * rise_on_beats_ ? std::vector{last + gap / 2, time} : found;
    }
    beats_.insert(beats_.end(), found.begin(), found.end());
    beats_.erase(beats_.begin(),
                 beats_.end() - static_cast<std::ptrdiff_t>(std::min(beats_.size(), remembered_beats)));
    if (const std::optional<Grid> grid = beats_.size() >= 6 ? fit_grid(beats_) : std::nullopt) {
        grid_ = grid;
    }
    return found;
}

void SoundAnalyser::analyse(std::span<const float> samples,
                            const std::function<void(const HopResult&)>& each_hop) {
    for (const float sample : samples) {
        pending_.push_back(bounded_sample(sample));
        if (pending_.size() < hop) {
            continue;
        }
        ++hops_;
        HopResult analysed{measure_hop()};
        for (float& one : pending_) {
            one *= static_cast<float>(0.3 / meters_[0].peak);
        }
        const std::optional<double> beat = detectors_->detect(pending_, analysed);
        pending_.clear();
        last_onset_ = analysed.onset ? seconds() : last_onset_;
        analysed.sound.since_onset = std::min(seconds() - last_onset_, never);
        if (beat && analysed.sound.since_onset < 2) { // The tracker continues in silence.
            analysed.beats = add_beat(*beat);
        }
        each_hop(analysed);
    }
}

std::optional<Pulse> SoundAnalyser::pulse() const {
    if (!grid_ || seconds() - grid_->last > 4) {
        return std::nullopt;
    }
    return Pulse{60 / grid_->period, grid_->last};
}

} // namespace fernlight::inputs
