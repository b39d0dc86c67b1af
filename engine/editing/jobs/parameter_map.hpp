#pragma once

#include "core/job.hpp"
#include "core/parameter.hpp"
#include "search/fitness.hpp"

namespace fernlight {

/// A plane through the space of genes: two of them run over a range, and the rest are fixed.
struct Slice {
    lattice::Genes genes;
    std::array<std::size_t, 2> axes{};
    glm::dvec2 low{0};
    glm::dvec2 high{1};
    search::Aim aim = search::Aim::symmetric;

    /// `fraction` is from 0 to 1 along each axis.
    lattice::Genes genes_at(glm::dvec2 fraction) const;
    /// Where `genes` themselves lie.
    glm::dvec2 fraction_of_genes() const;

    /// The values of the two genes on the axes make no difference.
    bool operator==(const Slice& other) const;
};

/// The fitness over a slice, worked out in the background from coarse to fine.
class ParameterMap {
public:
    static constexpr int side = 64;

    /// `evaluator` must outlive it.
    explicit ParameterMap(lattice::Evaluator& evaluator) : evaluator_(&evaluator) {}

    /// Call it every frame. The old scores stay until new ones replace them. Rethrows what the work threw.
    void update(const Slice& slice);

    /// From 0 to 1, row by row from the low end of the second axis; empty until there are any.
    const std::vector<double>& scores() const { return scores_; }
    double progress() const;

    /// Of the middle of a cell.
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
