#include "core/encoding.hpp"
#include "editing/jobs/learning_result.hpp"
#include "fernlight/plain_text.hpp"
#include "fernlight/progress.hpp"
#include "fernlight/subcommands.hpp"
#include "formats/drawing_file.hpp"
#include "formats/json.hpp"
#include "formats/picture_file.hpp"
#include "formats/sample_file.hpp"
#include "formats/save.hpp"
#include "formats/toml.hpp"
#include "scene/language_value.hpp"
#include "search/automaton_learner.hpp"

namespace fernlight::cli {
namespace {

std::string table_of(const Automaton& automaton, std::span<const std::string> alphabet) {
    std::string text = "state  accepts";
    for (const std::string& letter : alphabet) {
        text += fmt::format(" {:>3}", letter);
    }
    for (std::size_t state = 0; state < automaton.states(); ++state) {
        text += fmt::format("\n{:>5}  {:<7}", state, automaton.accepting[state] ? "yes" : "no");
        for (const int target : automaton.next[state]) {
            text += fmt::format(" {:>3}", target);
        }
    }
    return text + "\n";
}

void learn_words(const LearnArguments& arguments, const ProgressCallback& report) {
    const std::string extension = extension_of(arguments.output);
    if (!arguments.output.empty() && extension != ".json" && extension != ".dot" && extension != ".gv" &&
        extension != ".toml") {
        throw UsageError(located(
            {arguments.output},
            "an automaton must be saved as .json, as .dot or .gv for Graphviz, or as .toml for a scene"));
    }
    const OrderedSample sample =
        with_location({arguments.input}, [&] { return read_sample(read_text_file(arguments.input)); });
    const Automaton automaton =
        with_location({arguments.input}, [&] { return search::learn_automaton(sample, report); });
    const Value table = value_from_automaton(automaton);
    Value::Table tree{{"alphabet", Value::List(sample.alphabet.begin(), sample.alphabet.end())},
                      {"states", automaton.states()}};
    std::ranges::copy(table.as<Value::Table>(), std::back_inserter(tree));
    const std::string key = fmt::format("automaton = {}\n", toml_from_value(table));
    if (extension == ".toml") {
        save_document(arguments.output, key);
    } else if (extension == ".json") {
        write_file(arguments.output, json_from_tree(tree));
    } else if (!arguments.output.empty()) {
        write_file(arguments.output, write_dot(automaton, sample.alphabet));
    }
    print(arguments.json ? json_from_tree(tree) : table_of(automaton, sample.alphabet) + "\n" + key);
}

void learn_scene(const LearnArguments& arguments, const ProgressCallback& report) {
    if (!arguments.output.empty()) {
        if (extension_of(arguments.output) != ".toml") {
            throw UsageError(
                located({arguments.output},
                        "the result must be saved as .toml; use `fernlight render` to make a picture of it"));
        }
        const PendingFile write_check(arguments.output); // Fails before the work starts.
    }
    const Path input = arguments.input;
    const LearningResult result =
        arguments.what == "figure"
            ? learn_figure_scene(input, read_drawing(input), report)
            : learn_picture_scene(input,
                                  with_location({arguments.input}, [&] { return read_picture(input); }),
                                  arguments.tolerance, report);
    const Source source{arguments.input, {{"", "", result.scene}}, {}};
    const LoadedScene loaded = load_entry(source, 0, arguments.overrides);
    if (!arguments.output.empty()) {
        require_not_an_input(arguments.output, loaded.files);
        save_document(arguments.output, toml_from_scene(loaded.prepared.scene));
    }
    print(arguments.json ? json_from_tree(result.facts) : plain(result.facts) + "\n");
}

} // namespace

void learn(const LearnArguments& arguments) {
    if (arguments.tolerance && arguments.what != "picture") {
        throw UsageError("--tolerance works only with `learn picture`");
    }
    require_not_an_input(arguments.output, {arguments.input});
    Progress progress("learning");
    const ProgressCallback report = [&](double fraction) { progress.report(fraction); };
    (arguments.what == "automaton" ? learn_words : learn_scene)(arguments, report);
}

} // namespace fernlight::cli
