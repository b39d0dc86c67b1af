#include "render/lattice/batch_evaluator.hpp"

#include <fmt/core.h>
#include <glm/common.hpp>

#include <algorithm>

namespace fernlight {
namespace {

lattice::Measures measures_from(std::span<const shader::RowSums> rows) {
    const auto sum_of = [&](glm::vec4 shader::RowSums::* part) {
        glm::dvec4 sum(0);
        for (const shader::RowSums& row : rows) {
            sum += row.*part;
        }
        return sum;
    };
    const double count = std::max(sum_of(&shader::RowSums::shares).w, 1.0);
    const glm::dvec3 mean = sum_of(&shader::RowSums::shares) / count;
    const glm::dvec4 squares = sum_of(&shader::RowSums::squares) / count;
    const glm::dvec4 likeness = sum_of(&shader::RowSums::likeness) / count;
    const glm::dvec4 shape = sum_of(&shader::RowSums::shape) / count;
    return {.variance = glm::max(glm::dvec3(squares) - mean * mean, 0.0),
            .likeness = likeness,
            .change = squares.w,
            .steepness = likeness.w,
            .slope = shape.x,
            .bend = shape.y,
            .curvature = shape.z,
            .radial = shape.w,
            .polar = sum_of(&shader::RowSums::polar) / count};
}

} // namespace

BatchEvaluator::BatchEvaluator(gpu::KernelLibrary& kernels, double disorder)
    : kernels_(&kernels), disorder_(disorder), stepper_(kernels), commands_(kernels.device()) {}

std::vector<std::span<const lattice::Reaction>>
BatchEvaluator::batches_of(std::span<const lattice::Reaction> reactions, Size size) const {
    // The software driver is fastest when a batch fits the processor's caches.
    const bool software = kernels_->device().info().type == gpu::DeviceType::software;
    const std::size_t max_members =
        std::max<std::size_t>((std::size_t{1} << (software ? 19U : 23U)) / size.area(), 1);
    std::vector<std::span<const lattice::Reaction>> batches;
    for (std::size_t left = (reactions.size() + max_members - 1) / max_members; left > 0; --left) {
        const std::size_t count = reactions.size() / left;
        batches.push_back(reactions.first(count));
        reactions = reactions.subspan(count);
    }
    return batches;
}

void BatchEvaluator::run_to(LatticeState& cells, int step) {
    while (cells.step < step) {
        cells = stepper_.step(commands_, cells);
        if (cells.step % stepper_.steps_per_slice(cells) == 0) {
            commands_.submit();
        }
    }
}

std::vector<int> BatchEvaluator::paper_scores(std::span<const lattice::Reaction> reactions) {
    const lattice::Domain domain{.size = {lattice::paper_side, lattice::paper_side}};
    const gpu::Kernel fitness =
        kernels_->get({"lattice_fitness.comp", {fmt::format("COLORS={}", lattice::paper_colors)}});
    std::vector<int> scores;
    for (const auto batch : batches_of(reactions, domain.size)) {
        stepper_.load(commands_, domain, batch, disorder_);
        LatticeState cells = stepper_.start(commands_);
        run_to(cells, lattice::paper_steps);
        results_.ensure(kernels_->device(), batch.size() * sizeof(int));
        commands_.dispatch(fitness, {cells.layout.members}, cells.layout, {*cells.buffer, results_});
        std::copy_n(commands_.download<int>(results_).begin(), batch.size(), std::back_inserter(scores));
    }
    return scores;
}

std::vector<lattice::Measures> BatchEvaluator::measure(const lattice::Experiment& experiment,
                                                       const LatticeState& now, const LatticeState& before) {
    const Size threads{now.layout.members, now.layout.kept.y};
    results_.ensure(kernels_->device(), threads.area() * sizeof(shader::RowSums));
    commands_.dispatch(kernels_->get({"lattice_measure.comp"}), threads,
                       shader::MeasureConstants{now.layout, outline_of(experiment.domain), experiment.margin,
                                                experiment.target.empty() ? 0 : 1},
                       {*now.buffer, *before.buffer, target_, results_});
    const std::vector<shader::RowSums> rows = commands_.download<shader::RowSums>(results_);
    std::vector<lattice::Measures> measures(threads.width);
    for (int member = 0; member < threads.width; ++member) {
        measures[member] = measures_from(std::span(rows).subspan(member * threads.height, threads.height));
    }
    return measures;
}

std::vector<lattice::Observation> BatchEvaluator::observe(const lattice::Experiment& experiment,
                                                          std::span<const lattice::Reaction> reactions) {
    const std::vector<float> target = experiment.target.empty() ? std::vector<float>(1) : experiment.target;
    target_.ensure(kernels_->device(), target.size() * sizeof(float));
    commands_.upload(target_, target);
    std::vector<lattice::Observation> observations;
    for (const auto batch : batches_of(reactions, experiment.domain.size)) {
        const std::size_t first = observations.size();
        observations.resize(first + batch.size());
        stepper_.load(commands_, experiment.domain, batch, disorder_);
        LatticeState cells = stepper_.start(commands_);
        std::map<int, LatticeState> states;
        for (const lattice::Checkpoint& checkpoint : experiment.checkpoints) {
            run_to(cells, checkpoint.step);
            states[checkpoint.step] = cells;
            for (std::size_t member = first;
                 const lattice::Measures& one : measure(experiment, cells, states.at(checkpoint.since))) {
                observations[member++].push_back(one);
            }
        }
    }
    return observations;
}

} // namespace fernlight
