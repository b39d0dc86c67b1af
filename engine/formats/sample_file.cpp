#include "formats/sample_file.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace fernlight {
namespace {

struct Example {
    std::string_view word;
    std::size_t length = 0; ///< In characters.
    bool accepted = false;
    int line = 0;
};

Example example_from(std::string_view text, int line) {
    for (const std::string_view sign : {"+", "-", "−", "–"}) {
        if (text.starts_with(sign)) {
            std::string_view word = text.substr(sign.size());
            word = word == "λ" || word == "ε" ? "" : word;
            return {word, split_characters(word).size(), sign == "+", line};
        }
    }
    fail_at({"", line}, "'{0}' is not marked as accepted or rejected; write +{0} or -{0}", excerpt(text));
}

std::vector<Example> examples_in(std::string_view text) {
    std::vector<Example> examples;
    for (int line = 1; const std::string_view row : split(text, '\n')) {
        for (std::string_view rest : split_words(row.substr(0, row.find('#')))) {
            while (!rest.empty()) {
                const std::size_t end = std::min(rest.find_first_of(",;\"{}"), rest.size());
                if (end > 0) {
                    examples.push_back(example_from(rest.substr(0, end), line));
                }
                rest.remove_prefix(std::min(end + 1, rest.size()));
            }
        }
        ++line;
    }
    return examples;
}

std::string quoted_word(std::string_view word) {
    return word.empty() ? "the empty word" : fmt::format("'{}'", excerpt(word));
}

} // namespace

OrderedSample read_sample(std::string_view text) {
    std::vector<Example> examples = examples_in(text);
    if (examples.empty()) {
        fail("the file has no words; mark each word with + or -, as in: + +1 +2 -11");
    }
    std::ranges::stable_sort(examples, {},
                             [](const Example& example) { return std::pair(example.length, example.word); });
    std::set<std::string_view> letters;
    for (const Example& example : examples) {
        std::ranges::copy(split_characters(example.word), std::inserter(letters, letters.end()));
        if (letters.size() > max_sample_letters) {
            fail_at({"", example.line}, "the words have more than {} different letters, which is the limit",
                    max_sample_letters);
        }
    }
    OrderedSample sample{{letters.begin(), letters.end()}};
    std::vector<int> next_word;
    for (const Example* last = nullptr; const Example& example : examples) {
        if (last != nullptr && last->word == example.word) {
            if (last->accepted != example.accepted) {
                fail_at({"", example.line}, "a contradiction: {} is marked {} here, but {} on line {}",
                        quoted_word(example.word), example.accepted ? '+' : '-', last->accepted ? '+' : '-',
                        last->line);
            }
            continue;
        }
        std::string expected;
        for (const int letter : next_word) {
            expected += sample.alphabet[letter];
        }
        if (expected != example.word) {
            fail_at({"", example.line}, "{} is missing: every word before {} must be marked + or -",
                    quoted_word(expected), quoted_word(example.word));
        }
        sample.is_accepted.push_back(example.accepted);
        advance_word(next_word, letters.size());
        last = &example;
    }
    return sample;
}

std::string write_dot(const Automaton& automaton, std::span<const std::string> alphabet) {
    std::string text = "digraph automaton {\n    rankdir=LR;\n    start [shape=point];\n    start -> 0;\n";
    for (std::size_t state = 0; state < automaton.states(); ++state) {
        text += fmt::format("    {} [shape={}];\n", state,
                            automaton.accepting[state] ? "doublecircle" : "circle");
        std::map<int, std::string> labels;
        for (std::size_t letter = 0; letter < alphabet.size(); ++letter) {
            std::string& label = labels[automaton.next[state][letter]];
            label += fmt::format("{}{}{}", label.empty() ? "" : " ",
                                 alphabet[letter] == "\\" || alphabet[letter] == "\"" ? "\\" : "",
                                 alphabet[letter]);
        }
        for (const auto& [target, label] : labels) {
            text += fmt::format("    {} -> {} [label=\"{}\"];\n", state, target, label);
        }
    }
    return text + "}\n";
}

} // namespace fernlight
