#include "editing/jobs/parameter_map.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {
namespace {

// The map is computed in parts. Each part has one cell of every block, in the order of a Bayer matrix.
constexpr int block_side = 4;
constexpr int part_count = block_side * block_side;
constexpr int blocks = ParameterMap::side / block_side;

glm::ivec2 cell_of(int part, int index) {
    const glm::ivec2 within((part & 1) * 2 + part / 4 % 2, (part & 2) + part / 8);
    return block_side * glm::ivec2(index % blocks, index / blocks) + within;
}

} // namespace

lattice::Genes Slice::genes_at(glm::dvec2 fraction) const {
    lattice::Genes moved = genes;
    for (int i = 0; i < 2; ++i) {
        const double value = low[i] + fraction[i] * (high[i] - low[i]);
        moved[axes[i]] = axes[i] < lattice::positive_genes ? std::max(value, 0.0) : value;
    }
    return lattice::clamped_and_rounded(moved);
}

glm::dvec2 Slice::fraction_of_genes() const {
    return (glm::dvec2(genes[axes[0]], genes[axes[1]]) - low) / (high - low);
}

bool Slice::operator==(const Slice& other) const {
    return genes.size() == other.genes.size() && axes == other.axes && low == other.low &&
           high == other.high && objective == other.objective && genes_at({0, 0}) == other.genes_at({0, 0});
}

double ParameterMap::progress() const { return 1.0 * next_part_ / part_count; }

void ParameterMap::store_part(const Part& part) {
    const int fine_spread = part.number < 4 ? 2 : 1;
    const int spread = part.number == 0 ? block_side : fine_spread;
    scores_.resize(std::size_t{side} * side);
    for (int index = 0; index < std::ssize(part.scores); ++index) {
        const glm::ivec2 cell = cell_of(part.number, index);
        for (int row = cell.y; row < cell.y + spread; ++row) {
            std::fill_n(scores_.begin() + row * side + cell.x, spread, part.scores[index]);
        }
    }
}

void ParameterMap::update(const Slice& slice) {
    if (slice != slice_) {
        slice_ = slice;
        next_part_ = 0;
    }
    const int wanted = std::exchange(next_part_, part_count); // If `poll` throws, the work ends.
    const std::optional<Part> part = job_.poll();
    next_part_ = wanted;
    // Show the first part even if the slice has changed since, so that the map follows a moving slider.
    if (part && (part->slice == slice_ || part->number == 0)) {
        store_part(*part);
        next_part_ = part->slice == slice_ ? part->number + 1 : 0;
    }
    if (job_.busy() || next_part_ == part_count) {
        return;
    }
    job_.request([slice, number = next_part_, evaluator = evaluator_] {
        search::Population population;
        for (int index = 0; index < blocks * blocks; ++index) {
            population.push_back(slice.genes_at(fraction_of(cell_of(number, index))));
        }
        const search::Fitness fitness = search::fitness_for(slice.objective);
        Part done{slice, number};
        for (const search::Evaluation& evaluation : fitness.score_function (*evaluator)(population)) {
            done.scores.push_back(evaluation.score / fitness.best_score);
        }
        return done;
    });
}

} // namespace fernlight
