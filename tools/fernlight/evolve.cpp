#include "core/encoding.hpp"
#include "core/log.hpp"
#include "editing/jobs/lattice_result.hpp"
#include "fernlight/progress.hpp"
#include "fernlight/subcommands.hpp"
#include "formats/json.hpp"
#include "formats/picture_file.hpp"
#include "formats/save.hpp"
#include "render/lattice/batch_evaluator.hpp"
#include "render/shaders.hpp"
#include "scene/keys.hpp"
#include "search/summary.hpp"

#include <algorithm>

namespace fernlight::cli {
namespace {

using Outcomes = std::vector<search::Outcome>;

constexpr int paper_generations = 50;

bool follows_paper(const EvolveArguments& arguments) { return arguments.fitness == "symmetric"; }

search::Fitness requested_fitness(const EvolveArguments& arguments) {
    const auto objective = static_cast<search::Objective>(
        std::ranges::find(search::objective_names, arguments.fitness) - search::objective_names.begin());
    if (arguments.genes && objective != search::Objective::ornament) {
        throw UsageError("--genes works only with --fitness ornament or --target");
    }
    const std::size_t genes = arguments.genes.value_or(lattice::paired_genes);
    if (arguments.target.empty()) {
        return search::fitness_for(objective, genes);
    }
    return with_location({arguments.target},
                         [&] { return search::fitness_for_picture(read_picture(arguments.target), genes); });
}

Size saved_lattice_size(const EvolveArguments& arguments, const lattice::Domain& searched) {
    if (!arguments.target.empty()) {
        return searched.size; // Any other size would give a different picture.
    }
    return follows_paper(arguments) ? Size{100, 100} : Size{128, 128};
}

PreparedScene scene_for(const EvolveArguments& arguments, const LatticeResult& result) {
    Entry entry{as_utf8(Path(arguments.output).stem().string()), "lattice",
                scene_of_result(result, saved_lattice_size(arguments, result.domain))};
    entry.scene.settings.set(keys::scene.name, entry.name);
    return load_entry({arguments.output, {entry}, {}}, 0, arguments.overrides).prepared;
}

Value tree_of_runs(const EvolveArguments& arguments, const Outcomes& outcomes, double seconds) {
    Value::List runs;
    for (const search::Outcome& outcome : outcomes) {
        const double score = outcome.evaluation.score;
        runs.emplace_back(
            Value::Table{{"generations", outcome.generations},
                         {"fitness", follows_paper(arguments) ? Value(static_cast<int>(score)) : score},
                         {"genes", Value::list_of(outcome.genes)},
                         {"succeeded", outcome.succeeded}});
    }
    const search::Summary summary = search::summarise(outcomes);
    return Value::Table{{"runs", runs},
                        {"succeeded", summary.successes},
                        {"median_generations", summary.median_generations},
                        {"mean_generations", summary.mean_generations},
                        {"seconds", seconds}};
}

std::string histogram_of(const Outcomes& outcomes, bool mark_paper_result) {
    constexpr std::size_t longest_bar = 50;
    const search::Histogram histogram = search::generations_histogram(outcomes);
    const std::size_t most = std::max(std::ranges::max(histogram.counts), longest_bar);
    std::string text = "\ngenerations  runs\n";
    for (int first = 1; const std::size_t count : histogram.counts) {
        const int last = first + histogram.width - 1;
        const bool marked = mark_paper_result && first <= paper_generations && paper_generations <= last;
        text += fmt::format("{:>11} {:>5}  {}{}\n",
                            first == last ? std::to_string(first) : fmt::format("{}-{}", first, last), count,
                            std::string((count * longest_bar + most - 1) / most, '#'),
                            marked ? "   <- the paper: about 50" : "");
        first = last + 1;
    }
    return text;
}

std::string report_of(const EvolveArguments& arguments, const Outcomes& outcomes, const search::Outcome& best,
                      double seconds) {
    std::string text = fmt::format("fitness {:.3g} after {} generations, in {:.2f} s\n",
                                   best.evaluation.score, best.generations, seconds);
    if (outcomes.size() > 1) {
        const search::Summary summary = search::summarise(outcomes);
        text = fmt::format(
            "{} of {} runs succeeded, in {:.1f} s. Generations: median {:g}, mean {:.0f}.\n{}{}\n"
            "The best run has fitness {:.3g}.\n",
            summary.successes, outcomes.size(), seconds, summary.median_generations, summary.mean_generations,
            follows_paper(arguments)
                ? "In the paper, 130 of 130 runs succeeded, in about 50 generations and 60 minutes each.\n"
                : "",
            histogram_of(outcomes, follows_paper(arguments)), best.evaluation.score);
    }
    for (std::size_t i = 0; i < best.genes.size(); ++i) {
        text += fmt::format("  {:<10} {}\n", lattice::gene_name(i, best.genes.size()), best.genes[i]);
    }
    return text;
}

} // namespace

void evolve(const EvolveArguments& arguments) {
    const search::Fitness fitness = requested_fitness(arguments);
    if (!arguments.output.empty()) {
        if (extension_of(arguments.output) != ".toml") {
            throw UsageError(
                located({arguments.output},
                        "the result must be saved as .toml; use `fernlight render` to make a picture of it"));
        }
        // Report a mistake in --set, or an output that cannot be written, before the search starts.
        scene_for(arguments, {{lattice::Genes(lattice::reduced_genes, 1)}, fitness.domain});
        require_not_an_input(arguments.output, {arguments.target});
        const PendingFile write_check(arguments.output);
    }
    const gpu::Device device(device_options(arguments.device));
    gpu::KernelLibrary kernels(device, shader_sources());
    BatchEvaluator evaluator(kernels);
    const Stopwatch watch;
    const Outcomes outcomes = [&] {
        Progress progress("searching");
        return search::evolve(fitness.method, fitness.score_function(evaluator), arguments.runs,
                              arguments.seed, [&](double fraction) { progress.report(fraction); });
    }();
    const double seconds = watch.seconds();
    const search::Outcome best = std::ranges::max(
        outcomes, {}, [](const search::Outcome& outcome) { return outcome.evaluation.score; });
    if (!arguments.output.empty()) {
        save_document(arguments.output, toml_from_scene(scene_for(arguments, {best, fitness.domain}).scene));
    }
    print(arguments.json ? json_from_tree(tree_of_runs(arguments, outcomes, seconds))
                         : report_of(arguments, outcomes, best, seconds));
    if (!best.succeeded) {
        log::warning(fmt::format("no run reached a fitness of {:g}; try more --runs or another --seed",
                                 fitness.method.goal));
    }
}

} // namespace fernlight::cli
