#include "models/ifs/moments.hpp"

#include "models/geometry/linear_algebra.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {
namespace {

/// Returns the operator that one step applies to a covariance, ignoring the maps' offsets.
MatrixOperator covariance_step(const Ifs& system) {
    return [&system](const glm::dmat3& covariance) {
        glm::dmat3 sum(0);
        for (const Map& map : system.maps) {
            sum += map.probability * map.transform.linear * covariance * glm::transpose(map.transform.linear);
        }
        return sum;
    };
}

} // namespace

double mean_square_growth(const Ifs& system) { return spectral_radius(covariance_step(system)); }

bool is_contractive(const Ifs& system) {
    return std::ranges::all_of(system.maps, [](const Map& map) {
        return map.probability == 0 || largest_stretch(map.transform.linear) < 1;
    });
}

bool has_steady_moments(const Ifs& system) {
    return mean_square_growth(system) < (is_contractive(system) ? 0.9995 : 0.95);
}

double Moments::size() const { return std::sqrt(std::max(trace(covariance), 0.0)); }

std::optional<Moments> exact_moments(const Ifs& system) {
    if (!(mean_square_growth(system) < 1 - 1e-6)) {
        return std::nullopt;
    }
    Affine average;
    for (const Map& map : system.maps) {
        average.linear += map.probability * map.transform.linear;
        average.offset += map.probability * map.transform.offset;
    }
    const glm::dvec3 mean = glm::inverse(glm::dmat3(1) - average.linear) * average.offset;

    glm::dmat3 spread(0);
    for (const Map& map : system.maps) {
        const glm::dvec3 shift = map.transform(mean) - mean;
        spread += map.probability * glm::outerProduct(shift, shift);
    }
    return Moments{mean, fixed_matrix(covariance_step(system), spread)};
}

} // namespace fernlight
