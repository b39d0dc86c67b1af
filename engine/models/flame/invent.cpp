#include "models/flame/invent.hpp"

#include "models/flame/pairing.hpp"
#include "models/flame/survey.hpp"
#include "models/geometry/linear_algebra.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <numbers>

namespace fernlight::flame {
namespace {

/// These keep angles, or nearly, and so give crisp figures.
constexpr std::array crisp_variations{"spherical", "spherical", "julian", "julia",    "juliascope", "curl",
                                      "disc",      "eyefish",   "bubble", "elliptic", "bipolar",    "mobius",
                                      "escher",    "polar2",    "swirl",  "cpow"};

Term random_term(std::string_view name, double weight, Random& random) {
    Term term = typical_term(*find_variation(name), weight);
    for (double& knob : term.knobs) {
        const bool counts = knob >= 2 && knob == std::round(knob);
        knob = counts ? 2 + static_cast<double>(random.below(5)) : knob * random.between(0.7, 1.3);
    }
    return term;
}

Term crisp_term(double weight, Random& random) {
    return random_term(crisp_variations[random.below(crisp_variations.size())], weight, random);
}

Affine random_similarity(double least, double most, double reach, Random& random) {
    const double scale = random.between(least, most);
    const double angle = random.between(-std::numbers::pi, std::numbers::pi);
    const double x = random.between(-reach, reach);
    return flat_similarity(scale, angle, {x, random.between(-reach, reach)});
}

/// One map that turns and shrinks a little draws spirals of whatever the others make.
Flame whirl(Random& random) {
    Flame flame{{{.map = {random_similarity(0.82, 0.95, 0.1, random), 4, 1}, .color_speed = 0.08}}};
    for (std::size_t buds = 1 + random.below(2); buds > 0; --buds) {
        flame.xforms.push_back(
            {{random_similarity(0.6, 1.4, 0.9, random), 0.5, 0.4 * static_cast<double>(buds - 1)},
             {crisp_term(random.between(0.2, 0.6), random)},
             random_similarity(1, 1, 1, random),
             0.8});
    }
    return flame;
}

/// Rings of roots around a soft heart.
Flame rosette(Random& random) {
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

Flame tangle(Random& random) {
    Flame flame{std::vector<Xform>(2 + random.below(2))};
    for (std::size_t i = 0; i < flame.xforms.size(); ++i) {
        Xform& xform = flame.xforms[i];
        xform.map = {random_similarity(0.5, 1.1, 0.8, random), random.between(0.4, 1),
                     static_cast<double>(i) / static_cast<double>(flame.xforms.size() - 1)};
        xform.color_speed = 0.35;
        xform.terms = i > 0 || random.chance(0.5) ? std::vector{crisp_term(random.between(0.5, 1), random)}
                                                  : xform.terms;
    }
    flame.symmetry = random.chance(0.3) ? static_cast<int>(random.below(9)) - 3 : 1;
    return flame;
}

/// Highest for a flame that fills its frame when seen from afar, and has gaps close up.
double appeal(const Flame& flame) {
    const Survey survey(unfolded(flame), 12000);
    const Box bulk = survey.bulk();
    const Box square =
        Box{bulk.center(), bulk.center()}.grown(glm::dvec3(std::max(bulk.half().x, bulk.half().y)));
    return std::min(survey.coverage(square, 12), 0.7) - 1.5 * std::abs(survey.coverage(square, 64) - 0.36) +
           survey.yield() / 4;
}

/// Stops at the first that is good enough.
Flame best_of(int tries, double enough, const std::function<Flame()>& make) {
    Flame best;
    double best_appeal = -HUGE_VAL;
    for (; tries > 0 && best_appeal < enough; --tries) {
        Flame flame = normalized(make());
        if (const double score = appeal(flame); score > best_appeal) {
            best = std::move(flame);
            best_appeal = score;
        }
    }
    return best;
}

void nudge(Xform& xform, Random& random) {
    // One that is taken many times in a row is changed less.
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
    constexpr std::array families{whirl, whirl, rosette, tangle, tangle};
    const auto family = families[random.below(families.size())];
    return best_of(10, 0.9, [&] { return family(random); });
}

Flame mutated(const Flame& flame, Random& random) {
    return best_of(6, appeal(flame) - 0.1, [&] {
        Flame relative = flame;
        const std::size_t chosen = random.below(flame.xforms.size());
        for (std::size_t i = 0; i < relative.xforms.size(); ++i) {
            if (i == chosen || (relative.xforms[i].revolves && random.chance(0.6))) {
                nudge(relative.xforms[i], random);
            }
        }
        if (const Term spice = crisp_term(random.between(0.03, 0.2), random);
            random.chance(0.3) && relative.xforms[chosen].find(spice.variation) == nullptr) {
            relative.xforms[chosen].put(spice);
        }
        return relative;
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
        const Flame& model = random.chance(0.5) ? first : second;
        child.final = model.final;
        child.symmetry = child.xforms.size() + max_symmetry <= max_maps ? model.symmetry : 1;
        return child;
    });
}

} // namespace fernlight::flame
