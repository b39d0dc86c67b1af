#include "formats/fractint_lsystem.hpp"

#include "core/text.hpp"
#include "formats/fractint_blocks.hpp"
#include "scene/lines/grammar_layer.hpp"
#include "scene/lines/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

/// `Angle 6`, `Axiom F` or `F=F+F`.
struct Statement {
    std::string subject; ///< In lower case.
    std::string text;
    int line = 0;
};

/// Returns the statement that `word` starts, if any.
std::optional<Statement> statement_from(const Word& word) {
    const std::string lower = lowercase(word.text);
    for (const std::string keyword : {"angle", "axiom"}) {
        if (lower.starts_with(keyword)) {
            return Statement{keyword, word.text.substr(keyword.size()), word.line};
        }
    }
    const std::size_t equals = lower.find('=');
    if (equals == 0 || equals == std::string::npos) {
        return std::nullopt;
    }
    return Statement{lower.substr(0, equals), word.text.substr(equals + 1), word.line};
}

/// A word that starts no statement continues the previous one, because mail programs broke long lines.
std::vector<Statement> statements_in(const Block& block) {
    std::vector<Statement> statements;
    for (std::size_t i = 0; i < block.words.size(); ++i) {
        Word word = block.words[i];
        if (i + 1 < block.words.size() && block.words[i + 1].text.starts_with('=')) {
            word.text += block.words[++i].text;
        }
        if (std::optional<Statement> statement = statement_from(word)) {
            statement->text.erase(0, statement->text.starts_with('=') ? 1 : 0);
            statements.push_back(std::move(*statement));
        } else if (statements.empty() ||
                   (statements.back().subject == "angle" && !statements.back().text.empty())) {
            fail_at({"", word.line},
                    "'{}' is not Angle, Axiom or a rule such as F=F+F; a comment starts with ';'",
                    excerpt(word.text));
        } else {
            statements.back().text += word.text;
        }
    }
    return statements;
}

Value degrees_from(const Statement& angle) {
    const double divisions = parse_real(angle.text).value_or(0);
    if (std::isnan(divisions) || divisions < 1 || divisions > 1e6) {
        fail_at({"", angle.line},
                "Angle takes the number of steps in a full circle, from 1 to a million, but is '{}'",
                excerpt(angle.text));
    }
    return 360 / divisions;
}

/// Raises the depth of a tiling. Its rules make so many segments that the automatic depth is 1 or 2, where it
/// is still a plain grid. Fractint's users draw tilings deeper, so that the lines merge into areas of colour.
void deepen_shallow_tiling(Scene& scene) {
    constexpr int wanted_depth = 3;
    constexpr double max_tiling_segments = 2e6;
    constexpr double plane_filling_dimension = 1.95;
    Settings& settings = scene.layers.front().settings;
    try {
        const PreparedScene prepared = prepare(scene);
        const auto& model = dynamic_cast<const LineModel&>(*prepared.models.front());
        const double automatic_depth = model.depth_at(settings, 0);
        if (automatic_depth >= wanted_depth ||
            (automatic_depth > 1 &&
             Value(model.facts(settings, 0)).find("similarity_dimension")->number().value_or(0) <
                 plane_filling_dimension)) {
            return;
        }
        for (int depth = wanted_depth; depth > automatic_depth && !settings.has(keys::growth.depth);
             --depth) {
            Settings deeper = settings;
            deeper.set(keys::growth.depth, depth);
            if (const double segments = model.segments_at(deeper, 0);
                segments > model.segments_at(settings, 0) && segments <= max_tiling_segments) {
                model.check(deeper);
                settings = deeper;
            }
        }
    } catch (const Error&) {
        return; // Keep the automatic depth. If that fails too, `prepare` reports the cause later.
    }
}

void read_lsystem(const Block& block, Entry& entry) {
    if (!block.closed) {
        fail("the entry is not closed with '}}'");
    }
    Layer layer{&grammar_kind(), {}, block.line};
    layer.settings.set(keys::grammar.mode, "turtle");
    Value rules = Value::Table();
    for (const Statement& statement : statements_in(block)) {
        if (statement.subject == "angle") {
            layer.settings.set(keys::grammar.angle, degrees_from(statement));
        } else if (statement.subject == "axiom") {
            layer.settings.set(keys::grammar.axiom, Value(statement.text).on_line(statement.line));
        } else if (rules.as<Value::Table>().size() > grammar::max_symbols) {
            fail_at({"", statement.line}, "the entry has more than {} rules, which is the limit",
                    grammar::max_symbols);
        } else {
            const Value* earlier = rules.find(statement.subject);
            const std::string successor =
                (earlier != nullptr ? earlier->as<std::string>() : "") + statement.text;
            if (successor.size() > 16 * grammar::max_tokens) {
                fail_at({"", statement.line}, "the rule has more than {} symbols, which is the limit",
                        grammar::max_tokens);
            }
            rules.set(statement.subject, Value(successor).on_line(statement.line));
        }
    }
    if (!layer.settings.has(keys::grammar.axiom)) {
        fail("the entry has no Axiom");
    }
    layer.settings.set(keys::grammar.rules, rules);
    entry.scene.settings.set(keys::scene.name, entry.name);
    entry.scene.layers.push_back(std::move(layer));
    entry.complete = deepen_shallow_tiling;
}

bool is_comment_block(const Block& block) {
    return block.name.empty() && (block.words.empty() || !statement_from(block.words.front()));
}

} // namespace

std::vector<Entry> read_fractint_lsystems(std::string_view text) {
    std::vector<Entry> entries;
    for (const Block& block : read_blocks(text)) {
        if (!is_comment_block(block)) {
            entries.push_back(read_entry(block.name, std::string(grammar_kind().name), block.line,
                                         [&](Entry& entry) { read_lsystem(block, entry); }));
        }
    }
    if (entries.empty()) {
        fail("the file has no entries; write an entry as name {{ Angle 6  Axiom F  F=F+F--F+F }}");
    }
    return entries;
}

} // namespace fernlight
