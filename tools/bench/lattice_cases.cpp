#include "bench/lattice_cases.hpp"

#include "bench/plain_lattice.hpp"
#include "bench/plotting.hpp"
#include "core/error.hpp"
#include "core/log.hpp"
#include "core/stopwatch.hpp"
#include "formats/load.hpp"
#include "platform/interrupt.hpp"
#include "render/lattice/batch_evaluator.hpp"
#include "scene/lattice/lattice_value.hpp"
#include "search/fitness.hpp"

namespace fernlight::bench {
namespace {

constexpr const char* plain_peer = "a plain loop";

/// Counts every cell of the lattice, even if folding computes only some of them.
std::vector<Result> time_stepping(const Plan& plan, gpu::KernelLibrary& kernels) {
    constexpr int steps = 100;
    constexpr int checked_step = 10;
    const int side = std::min(plan.size.height, 1024);
    const auto scene_with = [&](int step, bool folds) {
        return load_entry(open_bundled("paper-figure-10"), 0,
                          {fmt::format("layer.1.size=[{0}, {0}]", side),
                           fmt::format("layer.1.start_step={}", step), fmt::format("layer.1.fold={}", folds)})
            .prepared;
    };
    const lattice::Genes genes = genes_from(scene_with(0, true).scene.layers.front().settings);
    PlainLattice early(genes, side);
    for (int step = 0; step < checked_step; ++step) {
        early.step();
    }
    const auto time_plain = [&] {
        PlainLattice plain(genes, side);
        const Stopwatch watch;
        for (int step = 0; step < steps; ++step) {
            stop_if_interrupted();
            plain.step();
        }
        return watch.seconds();
    };
    const double plain_seconds = plan.with_peers ? median_of_runs(plan, time_plain) : 0;

    std::vector<Result> results;
    for (const bool folds : {true, false}) {
        Result result{.name = fmt::format("lattice: {0}x{0}, {1}", side, folds ? "folded" : "unfolded"),
                      .points = Size{side, side}.area() * steps,
                      .peer = plan.with_peers ? plain_peer : "",
                      .peer_seconds = plain_seconds};
        log::info(result.name);
        OfflineRenderer renderer(kernels);
        const auto run_to = [&](int step) {
            renderer.render_frame(scene_with(step, folds), {{1, 1}, 0, Purpose::data}, 1);
            renderer.finish();
        };
        run_to(checked_step);
        const auto cells = std::get<std::vector<float>>(renderer.raw_data().items);
        for (int i = 0; i < side * side; ++i) {
            if (std::abs(cells[3 * i] - early.x1(i % side, i / side)) > 1e-3 * genes[0]) {
                fail("the shader's cell ({}, {}) differs from the plain loop's", i % side, i / side);
            }
        }
        result.seconds = median_of_runs(plan, [&] {
            run_to(0);
            const Stopwatch watch;
            run_to(steps);
            return watch.seconds();
        });
        results.push_back(result);
    }
    return results;
}

/// The plain loop skips the scoring, which is a small part of the work.
double plain_seconds_per_lattice(const search::Population& population) {
    const Stopwatch watch;
    for (const lattice::Genes& genes : population) {
        PlainLattice plain(genes, lattice::paper_side);
        for (int step = 0; step < lattice::paper_steps; ++step) {
            plain.step();
        }
    }
    return watch.seconds() / static_cast<double>(population.size());
}

Result time_scoring(const Plan& plan, const search::Fitness& fitness,
                    const search::ScoreFunction& score_function, int populations) {
    Random random(1);
    search::Population batch;
    for (int i = 0; i < populations; ++i) {
        std::ranges::move(fitness.method.first_generation(random), std::back_inserter(batch));
    }
    const int repeats = std::max(50 / populations, 1);
    Result result{.name = fmt::format("fitness: batches of {}", batch.size()),
                  .points = batch.size() * repeats};
    log::info(result.name);
    score_function(batch);
    result.seconds = median_of_runs(plan, [&] {
        const Stopwatch watch;
        for (int i = 0; i < repeats; ++i) {
            score_function(batch);
        }
        return watch.seconds();
    });
    if (plan.with_peers) {
        batch.resize(std::min<std::size_t>(batch.size(), 100));
        result.peer = plain_peer;
        result.peer_seconds = static_cast<double>(result.points) *
                              median_of_runs(plan, [&] { return plain_seconds_per_lattice(batch); });
    }
    return result;
}

/// Runs one search at a time, as a user would.
Result time_search(const Plan& plan, const search::Fitness& fitness,
                   const search::ScoreFunction& score_function) {
    Plan many = plan;
    many.runs = 7 * plan.runs;
    Result result{.name = fmt::format("a symmetric pattern, median of {}", many.runs)};
    log::info(result.name);
    std::uint64_t seed = 0;
    result.seconds = median_of_runs(many, [&] {
        const Stopwatch watch;
        search::evolve(fitness.method, score_function, 1, ++seed,
                       [](double /*fraction*/) { stop_if_interrupted(); });
        return watch.seconds();
    });
    return result;
}

} // namespace

std::vector<Result> run_lattice_cases(const Plan& plan) {
    const gpu::Device device(plan.device);
    gpu::KernelLibrary kernels(device, shader_sources());
    std::vector<Result> results = time_stepping(plan, kernels);
    BatchEvaluator evaluator(kernels);
    const search::Fitness fitness = search::fitness_for(search::Objective::symmetric);
    const search::ScoreFunction score_function = fitness.score_function(evaluator);
    for (const int populations : {1, 100}) {
        results.push_back(time_scoring(plan, fitness, score_function, populations));
    }
    results.push_back(time_search(plan, fitness, score_function));
    return results;
}

} // namespace fernlight::bench
