#include "editing/phase_compensator.hpp"

#include "scene/item_matching.hpp"
#include "scene/modulation/keys.hpp"
#include "scene/modulation/modulator.hpp"

#include <algorithm>
#include <ranges>

namespace fernlight {
namespace {

/// Whether a modulator follows the sound or the pad, and so can change a speed at any moment.
bool has_live_modulator(const Scene& scene) {
    return std::ranges::any_of(scene.modulators, [](const Settings& modulator) {
        return modulator.choice<Wave>(keys::modulator.source) > Wave::envelope;
    });
}

} // namespace

void PhaseCompensator::follow(const PreparedScene& prepared, std::uint64_t revision, double time_before,
                              const Signals& signals) {
    const bool is_edited = revision != revision_;
    if (revision_ == 0 || time_before != signals_.time) {
        layer_phases_.assign(prepared.models.size(), {});
        modulator_leads_.assign(prepared.scene.modulators.size(), 0);
    } else if (is_edited || has_live_modulator(prepared.scene) ||
               (signals.tempo != signals_.tempo && !prepared.scene.modulators.empty())) {
        compensate(prepared, signals);
    }
    if (is_edited) {
        prepared_ = prepared;
        revision_ = revision;
    }
    signals_ = signals;
}

/// Compares the scene at this instant with the scene that would be playing if only time had passed, and adds
/// the difference to the phases.
void PhaseCompensator::compensate(const PreparedScene& prepared, const Signals& signals) {
    Signals untouched = signals_;
    untouched.time = signals.time;
    untouched.beat = signals.beat;
    std::vector<std::pair<Settings, double>> old_positions; // Each modulator, and its cycles.
    const Scene before = modulated(prepared_.scene, untouched, [&](std::size_t i, const Settings& modulator) {
        old_positions.emplace_back(modulator, cycles_of(modulator, untouched) + modulator_leads_[i]);
        return modulator_leads_[i];
    });

    const ItemMatches modulators = match_modulators(prepared_.scene, prepared.scene);
    std::vector<double> leads(modulators.size());
    const Scene after = modulated(prepared.scene, signals, [&](std::size_t i, const Settings& modulator) {
        if (const std::optional<std::size_t> old = modulators[i]) {
            const auto& [earlier, cycles] = old_positions[*old];
            leads[i] = continued_cycles(earlier, cycles, modulator) - cycles_of(modulator, signals);
        }
        return leads[i];
    });

    const ItemMatches layers = match_layers(prepared_.scene, prepared.scene);
    std::vector<PerCycle> phases(layers.size());
    for (std::size_t i = 0; i < layers.size(); ++i) {
        if (const std::optional<std::size_t> old = layers[i]) {
            const PerCycle old_rates = prepared_.models[*old]->rates(before.layers[*old].settings);
            const PerCycle rates = prepared.models[i]->rates(after.layers[i].settings);
            phases[i] = layer_phases_[*old];
            for (std::size_t cycle = 0; cycle < cycle_names.size(); ++cycle) {
                phases[i].numbers[cycle] += signals.time * (old_rates.numbers[cycle] - rates.numbers[cycle]);
            }
        }
    }
    modulator_leads_ = std::move(leads);
    layer_phases_ = std::move(phases);
}

bool PhaseCompensator::has_phases() const {
    return std::ranges::any_of(layer_phases_, [](const PerCycle& phases) { return phases != PerCycle(); });
}

Scene PhaseCompensator::played() const {
    Scene scene = modulated(prepared_.scene, signals_,
                            [&](std::size_t i, const Settings&) { return modulator_leads_[i]; });
    for (std::size_t i = 0; i < scene.layers.size(); ++i) {
        add_phases(scene.layers[i].settings, layer_phases_[i]);
    }
    return scene;
}

double PhaseCompensator::lead_seconds(std::size_t layer, double time) const {
    if (time != signals_.time || layer >= layer_phases_.size() || layer_phases_[layer] == PerCycle()) {
        return 0;
    }
    return fernlight::lead_seconds(layer_phases_[layer],
                                   prepared_.models[layer]->rates(prepared_.scene.layers[layer].settings));
}

double PhaseCompensator::timeline_lead() const {
    if (!has_phases()) {
        return 0;
    }
    const auto duration = [&](std::size_t i) {
        return prepared_.models[i]->motion(prepared_.scene.layers[i].settings).duration;
    };
    return lead_seconds(
        std::ranges::max(std::views::iota(std::size_t{0}, layer_phases_.size()), {}, duration),
        signals_.time);
}

} // namespace fernlight
