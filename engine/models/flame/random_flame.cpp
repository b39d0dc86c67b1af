#include "models/flame/random_flame.hpp"

#include "models/flame/pairing.hpp"
#include "models/flame/point_sample.hpp"
#include "models/geometry/linear_algebra.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numbers>
#include <utility>

namespace fernlight::flame {
namespace {

/// These variations are conformal or nearly so, and therefore give sharp figures.
constexpr std::array conformal_variations{
    "spherical", "spherical", "julian",  "julia",  "juliascope", "curl",   "disc",  "eyefish",
    "bubble",    "elliptic",  "bipolar", "mobius", "escher",     "polar2", "swirl", "cpow"};

Term random_term(std::string_view name, double weight, Random& random) {
    Term term = typical_term(*find_variation(name), weight);
    for (double& parameter : term.parameters) {
        const bool is_count = parameter >= 2 && parameter == std::round(parameter);
        parameter =
            is_count ? 2 + static_cast<double>(random.below(5)) : parameter * random.between(0.7, 1.3);
    }
    return term;
}

Term conformal_term(double weight, Random& random) {
    return random_term(conformal_variations[random.below(conformal_variations.size())], weight, random);
}

Affine random_similarity(double least, double most, double reach, Random& random) {
    const double scale = random.between(least, most);
    const double angle = random.between(-std::numbers::pi, std::numbers::pi);
    const double x = random.between(-reach, reach);
    return flat_similarity(scale, angle, {x, random.between(-reach, reach)});
}

/// One map that rotates and shrinks a little repeats the output of the other maps in spirals.
Flame spiral_flame(Random& random) {
    Flame flame{{{.map = {random_similarity(0.82, 0.95, 0.1, random), 4, 1}, .color_speed = 0.08}}};
    for (std::size_t buds = 1 + random.below(2); buds > 0; --buds) {
        flame.xforms.push_back(
            {{random_similarity(0.6, 1.4, 0.9, random), 0.5, 0.4 * static_cast<double>(buds - 1)},
             {conformal_term(random.between(0.2, 0.6), random)},
             random_similarity(1, 1, 1, random),
             0.8});
    }
    return flame;
}

/// Rings of `julian` copies around a blurred centre.
Flame rosette_flame(Random& random) {
    const double reach = random.between(0.1, 0.5);
    Flame flame{{{.map = {flat_similarity(), 0.3, 1},
                  .terms = {random_term("bubble", random.between(0.15, 0.3), random)},
                  .color_speed = 0.9}}};
    flame.xforms.front().put(random_term("pre_blur", 1, random));
    for (int ring = 0; ring < 2; ++ring) {
        const auto power = static_cast<double>(ring == 0 ? 2 + random.below(2) : 4 + random.below(9));
        flame.xforms.push_back(
            {.map = {random_similarity(0.7, 1.1, reach, random), 3.0 - 2 * ring, 0.6 * ring},
             .terms = {{find_variation("julian"), ring == 0 ? 1 : random.between(0.3, 0.6), {power, -1}}},
             .color_speed = 0.3});
    }
    return flame;
}

Flame mixed_flame(Random& random) {
    Flame flame{std::vector<Xform>(2 + random.below(2))};
    for (std::size_t i = 0; i < flame.xforms.size(); ++i) {
        Xform& xform = flame.xforms[i];
        xform.map = {random_similarity(0.5, 1.1, 0.8, random), random.between(0.4, 1),
                     static_cast<double>(i) / static_cast<double>(flame.xforms.size() - 1)};
        xform.color_speed = 0.35;
        xform.terms = i > 0 || random.chance(0.5)
                          ? std::vector{conformal_term(random.between(0.5, 1), random)}
                          : xform.terms;
    }
    flame.symmetry = random.chance(0.3) ? static_cast<int>(random.below(9)) - 3 : 1;
    return flame;
}

/// The score is highest for a flame that fills its frame at a coarse scale, and has gaps at a fine scale.
double coverage_score(const Flame& flame) {
    const PointSample point_sample(with_expanded_symmetry(flame), 12000);
    const Box bulk = point_sample.bulk();
    const Box square =
        Box{bulk.center(), bulk.center()}.grown(glm::dvec3(std::max(bulk.half().x, bulk.half().y)));
    return std::min(point_sample.coverage(square, 12), 0.7) -
           1.5 * std::abs(point_sample.coverage(square, 64) - 0.36) + point_sample.plotted_share() / 4;
}

/// Returns the best of up to `tries` flames, and stops early when a score reaches `enough`.
Flame best_of(int tries, double enough, const std::function<Flame()>& make) {
    Flame best;
    double best_score = -HUGE_VAL;
    for (; tries > 0 && best_score < enough; --tries) {
        Flame flame = normalized(make());
        if (const double score = coverage_score(flame); score > best_score) {
            best = std::move(flame);
            best_score = score;
        }
    }
    return best;
}

void nudge(Xform& xform, Random& random) {
    // An xform that is often chosen many times in a row is changed less.
    const double strength = 0.04 + 0.2 * (1 - xform.map.probability);
    Affine& map = xform.map.transform;
    const double growth = 1 + 0.4 * random.between(-strength, strength);
    map.linear = growth * flat_rotation(random.between(-strength, strength)) * map.linear;
    for (int axis = 0; axis < 2; ++axis) {
        map.offset[axis] += 0.5 * random.between(-strength, strength);
    }
    for (Term& term : xform.terms) {
        term.weight *= 1 + 0.4 * random.between(-strength, strength);
    }
}

} // namespace

Flame random_flame(Random& random) {
    constexpr std::array families{spiral_flame, spiral_flame, rosette_flame, mixed_flame, mixed_flame};
    const auto family = families[random.below(families.size())];
    return best_of(10, 0.9, [&] { return family(random); });
}

Flame mutated(const Flame& flame, Random& random) {
    return best_of(6, coverage_score(flame) - 0.1, [&] {
        Flame mutant = flame;
        const std::size_t chosen = random.below(flame.xforms.size());
        for (std::size_t i = 0; i < mutant.xforms.size(); ++i) {
            if (i == chosen || (mutant.xforms[i].revolves && random.chance(0.6))) {
                nudge(mutant.xforms[i], random);
            }
        }
        if (const Term extra = conformal_term(random.between(0.03, 0.2), random);
            random.chance(0.3) && mutant.xforms[chosen].find(extra.variation) == nullptr) {
            mutant.xforms[chosen].put(extra);
        }
        return mutant;
    });
}

Flame crossed(const Flame& first, const Flame& second, Random& random) {
    const std::vector<Pair> pairs = pair_xforms(first, second, Matching::optimal, false);
    return best_of(6, 0.8, [&] {
        Flame child = blended(first, second, pairs, Blending::polar, random.between(0.3, 0.7));
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            const bool from_first = random.chance(0.5);
            const std::optional<std::size_t> own = from_first ? pairs[i].from : pairs[i].to;
            if (own && random.chance(0.75)) {
                const Xform mixed =
                    std::exchange(child.xforms[i], (from_first ? first : second).xforms[*own]);
                child.xforms[i].map.probability = mixed.map.probability;
                child.xforms[i].chaos = mixed.chaos;
            }
        }
        const Flame& parent = random.chance(0.5) ? first : second;
        child.final = parent.final;
        child.symmetry = child.xforms.size() + max_symmetry <= max_maps ? parent.symmetry : 1;
        return child;
    });
}

} // namespace fernlight::flame
