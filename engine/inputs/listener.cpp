#include "inputs/listener.hpp"

#if HAS_AUBIO
#include <aubio/aubio.h>
#endif

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fernlight::inputs {
namespace {

constexpr double bass_hertz = 180;
constexpr double treble_hertz = 3000;
constexpr double release_seconds = 0.12;
constexpr double peak_seconds = 8;
/// The gain stops rising here, at -60 dB, so that a silent line's hiss stays dark.
constexpr double quietest_peak = 1e-3;
/// Nor is a band raised to full if it is this far under the whole.
constexpr double faintest_band = 0.08;
constexpr std::size_t remembered_beats = 16;

} // namespace

#if HAS_AUBIO

struct Listener::Detectors {
    std::unique_ptr<aubio_onset_t, decltype(&del_aubio_onset)> onsets;
    std::unique_ptr<aubio_tempo_t, decltype(&del_aubio_tempo)> beats;
    std::vector<float> long_hop; ///< The beat tracker's memory is counted in hops, and needs longer ones.

    explicit Detectors(unsigned rate)
        : onsets(new_aubio_onset("specflux", 4 * hop, hop, rate), del_aubio_onset),
          beats(new_aubio_tempo("specflux", 4 * hop, 2 * hop, rate), del_aubio_tempo) {
        aubio_onset_set_silence(onsets.get(), -40);
    }

    void detect(std::vector<float>& samples, Heard& heard) {
        std::array<float, 2> found{};
        fvec_t result{2, found.data()};
        const fvec_t input{hop, samples.data()};
        aubio_onset_do(onsets.get(), &input, &result);
        heard.onset =
            found[0] != 0 ? std::optional<double>(aubio_onset_get_last_s(onsets.get())) : std::nullopt;
        long_hop.insert(long_hop.end(), samples.begin(), samples.end());
        if (long_hop.size() == 2 * hop) {
            const fvec_t long_input{2 * hop, long_hop.data()};
            aubio_tempo_do(beats.get(), &long_input, &result);
            heard.beat =
                found[0] != 0 ? std::optional<double>(aubio_tempo_get_last_s(beats.get())) : std::nullopt;
            long_hop.clear();
        }
    }
};

#else

struct Listener::Detectors {
    explicit Detectors(unsigned /*rate*/) {}
    void detect(std::vector<float>& /*samples*/, Heard& /*heard*/) {}
};

#endif

bool hears_beats() { return HAS_AUBIO != 0; }

Listener::Listener(unsigned rate) : rate_(rate), detectors_(std::make_unique<Detectors>(rate)) {}

Listener::~Listener() = default;

Sound Listener::measure_hop() {
    const auto share_for = [&](double hertz) { return 1 - std::exp(-2 * std::numbers::pi * hertz / rate_); };
    const double low_share = share_for(bass_hertz);
    const double high_share = share_for(treble_hertz);
    std::array<double, 4> energies{};
    for (const double sample : pending_) {
        const double lifted = sample + 1e-20; // Silence would let the filters sink into slow denormals.
        const double bass = filters_[0].filter(lifted, low_share);
        const double above_bass = lifted - bass;
        const double mid =
            filters_[1].filter(above_bass - filters_[2].filter(above_bass, low_share), high_share);
        const double above_mid = lifted - filters_[3].filter(lifted, high_share);
        const std::array bands{sample, bass, mid, above_mid};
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
    // Only what stands out of a band counts, since the gentle filters let some of their neighbours through.
    return {levels[0], levels[1] * levels[1], levels[2] * levels[2], levels[3] * levels[3]};
}

void Listener::note_beat(double time) {
    if (beats_.size() == remembered_beats) {
        beats_.erase(beats_.begin());
    }
    beats_.push_back(time);
    if (const std::optional<Grid> grid = beats_.size() >= 6 ? fit_grid(beats_) : std::nullopt) {
        grid_ = grid;
    }
}

void Listener::hear(std::span<const float> samples, const std::function<void(const Heard&)>& each_hop) {
    for (const float sample : samples) {
        pending_.push_back(std::isfinite(sample) ? std::clamp(sample, -16.0F, 16.0F) : 0);
        if (pending_.size() < hop) {
            continue;
        }
        ++hops_;
        Heard heard{measure_hop()};
        for (float& one : pending_) {
            one *= static_cast<float>(0.3 / meters_[0].peak);
        }
        detectors_->detect(pending_, heard);
        pending_.clear();
        last_onset_ = heard.onset ? seconds() : last_onset_;
        heard.sound.since_onset = std::min(seconds() - last_onset_, never);
        // The tracker beats on through silence.
        heard.beat = heard.sound.since_onset < 2 ? heard.beat : std::nullopt;
        if (heard.beat) {
            note_beat(*heard.beat);
        }
        each_hop(heard);
    }
}

std::optional<Pulse> Listener::pulse() const {
    if (!grid_ || seconds() - grid_->last > 4) {
        return std::nullopt;
    }
    return Pulse{60 / grid_->period, grid_->last};
}

} // namespace fernlight::inputs
