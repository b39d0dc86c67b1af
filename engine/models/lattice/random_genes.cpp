#include "models/lattice/random_genes.hpp"

#include <glm/common.hpp>
#include <glm/exponential.hpp>
#include <glm/geometric.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace fernlight::lattice {
namespace {

/// Returns the weights with which a wave on a uniform lattice enters each reaction's exponent.
std::array<glm::dvec3, 2> weights_for(const Reaction& reaction, glm::ivec2 signs) {
    std::array<glm::dvec3, 2> weights{};
    for (int l = 0; l < 2; ++l) {
        weights[l] = reaction.alpha[l];
        for (int r = 0; r < 9; ++r) {
            weights[l] +=
                reaction.beta[l][r] * (1.0 * (r % 3 == 1 ? 1 : signs.x) * (r / 3 == 1 ? 1 : signs.y));
        }
        weights[l] *= reaction.b;
    }
    return weights;
}

glm::dvec3 log_amounts(const std::array<glm::dvec3, 2>& weights, glm::dvec3 shares) {
    const double first = -glm::dot(weights[0], shares);
    return {0, first, first - glm::dot(weights[1], shares)};
}

std::optional<Regime> regime_of(const Genes& genes) {
    const Reaction reaction = reaction_from(genes);
    const double growth = growth_rate(reaction, {1, 1});
    const bool chaotic = growth > 0.05 && growth < 0.33;
    if (!chaotic && std::abs(growth) > 0.004) {
        return std::nullopt;
    }
    if (growth_rate(reaction, {-1, 1}) > -0.2 || growth_rate(reaction, {-1, -1}) > -0.2) {
        return std::nullopt;
    }
    return chaotic ? Regime::chaotic : Regime::oscillating;
}

} // namespace

double growth_rate(const Reaction& reaction, glm::ivec2 signs) {
    constexpr int settling_steps = 60;
    constexpr int counted_steps = 240;
    constexpr double decayed = -30;
    const std::array<glm::dvec3, 2> uniform = weights_for(reaction, {1, 1});
    const std::array<glm::dvec3, 2> wave_weights = weights_for(reaction, signs);
    const glm::dvec3 log_k(0, std::log(reaction.k[0]), std::log(reaction.k[0] * reaction.k[1]));
    glm::dvec3 shares(1, 0, 0);
    glm::dvec3 wave(0.8, -0.2, -0.6);
    double total = 0;
    for (int step = 1 - settling_steps; step <= counted_steps; ++step) {
        const glm::dvec3 logs = log_k + log_amounts(uniform, shares);
        shares = glm::exp(logs - std::max({logs.x, logs.y, logs.z}));
        shares /= shares.x + shares.y + shares.z;
        const glm::dvec3 response = log_amounts(wave_weights, wave);
        wave = shares * (response - glm::dot(shares, response));
        const double length = glm::length(wave);
        if (length < 1e-100) {
            return decayed;
        }
        wave /= length;
        total += std::log(length);
        if (total < decayed) { // Most reactions settle quickly, so stop early.
            return total / (step > 0 ? step : step + settling_steps);
        }
        total = step == 0 ? 0 : total;
    }
    return total / counted_steps;
}

Genes random_genes(std::size_t count, Regime regime, Random& random) {
    Genes genes(count);
    for (int attempt = 0; attempt < 100'000; ++attempt) {
        genes[0] = std::exp2(random.between(-4, -0.5));
        for (std::size_t i = 1; i < count; ++i) {
            genes[i] = i < positive_genes ? std::exp2(random.between(-3.5, 3.5)) : random.between(-10, 10);
        }
        if (regime_of(genes) == regime) {
            break;
        }
    }
    return clamped_and_rounded(genes);
}

Genes jittered(Genes genes, double strength, Random& random) {
    const std::size_t block = genes.size() == full_genes ? 9 : 1;
    double step = 0;
    for (std::size_t i = 0; i < genes.size(); ++i) {
        if (i <= first_beta(genes.size()) || i % block == 0) {
            step = strength * (random.unit() + random.unit() - 1);
        }
        genes[i] = i < positive_genes ? genes[i] * std::exp2((i == 0 ? 2 : 6) * step) : genes[i] + 20 * step;
    }
    return clamped_and_rounded(genes);
}

Genes mutate_genes(const Genes& genes, Random& random) {
    const std::optional<Regime> regime = regime_of(genes);
    for (int attempt = 0; regime && attempt < 500; ++attempt) {
        if (Genes mutant = jittered(genes, 0.08, random); regime_of(mutant) == regime) {
            return mutant;
        }
    }
    return jittered(genes, 0.01, random);
}

} // namespace fernlight::lattice
