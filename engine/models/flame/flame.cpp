#include "models/flame/flame.hpp"

#include "models/geometry/linear_algebra.hpp"
#include "models/ifs/coloring.hpp"
#include "models/ifs/moments.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <utility>

namespace fernlight::flame {
namespace {

Term term_with(const Variation& variation, double weight, double Variation::Parameter::* value) {
    Term term{&variation, weight, std::vector<double>(variation.parameters.size())};
    std::ranges::transform(variation.parameters, term.parameters.begin(), value);
    return term;
}

} // namespace

Term default_term(const Variation& variation, double weight) {
    return term_with(variation, weight, &Variation::Parameter::fallback);
}

Term typical_term(const Variation& variation, double weight) {
    return term_with(variation, weight, &Variation::Parameter::typical);
}

double Xform::visibility() const { return std::pow(opacity, std::numbers::ln10 / std::numbers::ln2); }

const Term* Xform::find(const Variation* variation) const {
    const auto found = std::ranges::find(terms, variation, &Term::variation);
    return found != terms.end() ? &*found : nullptr;
}

void Xform::put(Term term) {
    std::erase_if(terms, [&](const Term& old) { return old.variation == term.variation; });
    const auto place = std::ranges::lower_bound(terms, term.variation, {}, &Term::variation);
    terms.insert(place, std::move(term));
}

Affine flat_similarity(double scale, double radians, glm::dvec2 offset) {
    return {scale * flat_rotation(radians) + glm::dmat3(0), {offset, 0}}; // Adding 0 turns -0 into 0.
}

Affine mirrored_in_y(Affine map) {
    for (double* number : {&map.linear[0][1], &map.linear[1][0], &map.offset.y}) {
        *number = 0 - *number; // A negation would give -0, which would appear in saved files.
    }
    return map;
}

Flame flame_of(const Ifs& system) {
    Flame flame;
    for (const Map& map : system.maps) {
        flame.xforms.push_back({.map = map, .color_speed = 1 - color_memory(map, 2)});
    }
    return flame;
}

Ifs maps_of(const Flame& flame) {
    Ifs system{2, std::vector<Map>(flame.xforms.size())};
    std::ranges::transform(flame.xforms, system.maps.begin(), &Xform::map);
    return system;
}

std::optional<Affine> as_one_map(const Xform& xform) {
    if (xform.terms.size() != 1 || xform.terms.front().variation != variations().data()) {
        return std::nullopt;
    }
    const double weight = xform.terms.front().weight;
    const Affine post = xform.post.value_or(flat_similarity());
    return Affine{weight * post.linear * xform.map.transform.linear,
                  post(weight * xform.map.transform.offset)};
}

std::optional<Ifs> as_linear_ifs(const Flame& flame) {
    Ifs system;
    double memory = 0;
    for (const Xform& xform : flame.xforms) {
        const std::optional<Affine> map = as_one_map(xform);
        if (!map || xform.opacity < 1 || !xform.chaos.empty() || xform.color_speed < 0 ||
            xform.color_speed > 1) {
            return std::nullopt;
        }
        system.maps.push_back({*map, xform.map.probability, xform.map.color, 1 - xform.color_speed});
        memory += xform.map.probability * (1 - xform.color_speed);
    }
    return !flame.final && memory < 0.9 && mean_square_growth(system) < 0.95 ? std::optional(system)
                                                                             : std::nullopt;
}

Flame normalized(Flame flame) {
    for (std::size_t i = 0; const Map& map : fernlight::normalized(maps_of(flame)).maps) {
        flame.xforms[i++].map = map;
    }
    return flame;
}

std::vector<Xform> symmetry_xforms(int symmetry, double probability) {
    std::vector<Xform> xforms;
    const auto add = [&](const Affine& transform, double color) {
        xforms.push_back({.map = {transform, probability, color}, .color_speed = 0, .revolves = false});
    };
    if (symmetry < 0) {
        Affine mirror = flat_similarity();
        mirror.linear[0][0] = -1;
        add(mirror, 1);
    }
    for (int turn = 1; turn < std::abs(symmetry); ++turn) {
        add(flat_similarity(1, -2 * std::numbers::pi * turn / std::abs(symmetry)), 0);
    }
    return xforms;
}

Flame with_expanded_symmetry(Flame flame) {
    std::ranges::move(symmetry_xforms(std::exchange(flame.symmetry, 1), 1), std::back_inserter(flame.xforms));
    return normalized(std::move(flame));
}

Flame revolved(Flame flame, double radians) {
    for (Xform& xform : flame.xforms) {
        if (xform.revolves && radians != 0) {
            xform.map.transform.linear = flat_rotation(radians) * xform.map.transform.linear;
        }
    }
    return flame;
}

void copy_xform(Flame& flame, std::size_t index) {
    for (Xform& xform : flame.xforms) {
        if (const double toward = xform.chaos_to(index); toward != 1) {
            xform.chaos.resize(flame.xforms.size(), 1);
            xform.chaos.push_back(toward);
        }
    }
    flame.xforms[index].map.probability /= 2;
    flame.xforms.push_back(flame.xforms[index]);
}

void remove_xform(Flame& flame, std::size_t index) {
    const auto at = static_cast<std::ptrdiff_t>(index);
    flame.xforms.erase(flame.xforms.begin() + at);
    for (Xform& xform : flame.xforms) {
        if (index < xform.chaos.size()) {
            xform.chaos.erase(xform.chaos.begin() + at);
        }
    }
}

std::vector<double> probabilities_after(const Flame& flame, const Xform& last) {
    std::vector<double> chances(flame.xforms.size());
    for (std::size_t i = 0; i < chances.size(); ++i) {
        chances[i] = flame.xforms[i].map.probability * last.chaos_to(i);
    }
    const double sum = std::accumulate(chances.begin(), chances.end(), 0.0);
    for (std::size_t i = 0; i < chances.size(); ++i) {
        chances[i] = sum > 0 ? chances[i] / sum : flame.xforms[i].map.probability;
    }
    return chances;
}

} // namespace fernlight::flame
