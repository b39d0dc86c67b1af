#pragma once

#include "core/job.hpp"
#include "core/parameter.hpp"
#include "search/fitness.hpp"

namespace fernlight {

/// A plane through the space of genes: two genes vary over a range, and the rest are fixed.
struct Slice {
    lattice::Genes genes;
    std::array<std::size_t, 2> axes{};
    glm::dvec2 low{0};
    glm::dvec2 high{1};
    search::Objective objective = search::Objective::symmetric;

    /// `fraction` is from 0 to 1 along each axis.
    lattice::Genes genes_at(glm::dvec2 fraction) const;
    /// The position of `genes` along the two axes, from 0 to 1 within the range.
    glm::dvec2 fraction_of_genes() const;

    /// Ignores the values of the two genes that are on the axes.
    bool operator==(const Slice& other) const;
};

/// The fitness over a slice, computed in the background from coarse to fine.
class ParameterMap {
public:
    static constexpr int side = 64;

    /// `evaluator` must outlive this object.
    explicit ParameterMap(lattice::Evaluator& evaluator) : evaluator_(&evaluator) {}

    /// Call it every frame. Old scores stay until new ones replace them. Rethrows an error of the background
    /// work.
    void update(const Slice& slice);

    /// Scores from 0 to 1, row by row from the low end of the second axis. Empty until the first part is
    /// done.
    const std::vector<double>& scores() const { return scores_; }
    double progress() const;

    /// The position of a cell's centre, from 0 to 1 along each axis.
    static glm::dvec2 fraction_of(glm::ivec2 cell) { return (glm::dvec2(cell) + 0.5) / (1.0 * side); }

private:
    struct Part {
        Slice slice;
        int number = 0;
        std::vector<double> scores;
    };

    void store_part(const Part& part);

    lattice::Evaluator* evaluator_;
    Slice slice_;
    int next_part_ = 0;
    std::vector<double> scores_;
    Job<Part> job_;
};

} // namespace fernlight
