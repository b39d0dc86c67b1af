#include "scene/lines/grammar_value.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/grammar/vector_mode.hpp"
#include "scene/keyframes_value.hpp"
#include "scene/lines/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

/// A rule's successors, each with its probability.
Value::Table successors_in(const std::string& name, const Value& rule) {
    if (const auto* text = rule.get_if<std::string>()) {
        return {{*text, Value(1).on_line(rule.line())}};
    }
    const auto* table = rule.get_if<Value::Table>();
    if (table == nullptr || table->empty() || table->size() > grammar::max_successors) {
        fail_at({"", rule.line()},
                "the rule for '{}' must be a successor in quotes, or a table of 1 to {} of them with their "
                "probabilities, as in {{ LABL = 0.5, LBAL = 0.5 }}",
                excerpt(name), grammar::max_successors);
    }
    return *table;
}

grammar::Mode mode_of(const Settings& settings) {
    if (const auto chosen = settings.choice<grammar::Mode>(keys::grammar.mode);
        chosen != grammar::Mode::automatic) {
        return chosen;
    }
    std::string all = settings.text(keys::grammar.axiom);
    for (const auto& [name, rule] : settings.get(keys::grammar.rules).as<Value::Table>()) {
        for (const auto& successor : successors_in(name, rule)) {
            all += successor.first;
        }
    }
    const char* marks = settings.has(keys::grammar.heading) ? "+-[]|!@\\/" : "+-[]|!@\\/Ff";
    return all.find_first_of(marks) == std::string::npos ? grammar::Mode::vector : grammar::Mode::turtle;
}

int single_symbol(grammar::Grammar& grammar, const std::string& name) {
    const grammar::Tokens tokens = grammar.read(name, true);
    if (tokens.size() != 1 || tokens.front().kind != grammar::Token::Kind::symbol) {
        fail("'{}' is not a symbol: that is one character, and none of the turtle's commands", excerpt(name));
    }
    return tokens.front().symbol;
}

void read_rule(grammar::Grammar& grammar, const std::string& name, const Value& rule) {
    const int symbol = single_symbol(grammar, name);
    if (!grammar.symbols[symbol].successors.empty()) {
        fail("'{}' has two rules; to the turtle, letter case never matters, and G moves without drawing",
             grammar.symbols[symbol].name);
    }
    for (const auto& [text, probability] : successors_in(name, rule)) {
        grammar::Successor successor{text, {}, keyframes_from(probability, text), probability.line()};
        for (const double one : successor.probability) {
            if (one < 0 || one > 1) {
                fail_at({"", probability.line()}, "the probability of '{}' must be from 0 to 1, but is {}",
                        excerpt(text), one);
            }
        }
        successor.tokens = with_location({"", successor.line}, [&] { return grammar.read(successor.text); });
        grammar.symbols[symbol].successors.push_back(std::move(successor));
    }
}

void read_headings(grammar::Grammar& grammar, const Settings& settings) {
    if (!settings.has(keys::grammar.heading)) {
        for (const auto& [name, degrees] :
             {std::pair("L", 0), {"A", 60}, {"B", -60}, {"C", 90}, {"D", -90}}) {
            const auto symbol = std::ranges::find(grammar.symbols, name, &grammar::Symbol::name);
            if (symbol != grammar.symbols.end() && grammar.mode == grammar::Mode::vector) {
                symbol->heading = {1.0 * degrees};
            }
        }
        return;
    }
    for (const auto& heading : settings.get(keys::grammar.heading).as<Value::Table>()) {
        const int symbol =
            with_location({"", heading.second.line()}, [&] { return single_symbol(grammar, heading.first); });
        grammar.symbols[symbol].heading = keyframes_from(heading.second, heading.first, 360);
    }
}

/// A row for each successor, with its probability at each keyframe. Empty unless every probability is a
/// number or a list, and all lists have the same length.
std::vector<std::vector<double>> probability_rows(const Value::Table& rule) {
    std::vector<std::vector<double>> rows;
    std::size_t keyframes = 1;
    for (const auto& [text, probability] : rule) {
        rows.push_back(flattened(probability).value_or(std::vector<double>()));
        keyframes = std::max(keyframes, rows.back().size());
    }
    for (std::vector<double>& row : rows) {
        if (row.size() != 1 && row.size() != keyframes) {
            return {};
        }
        row.resize(keyframes, double{row.front()});
    }
    return rows;
}

/// Scales the free rows so that all rows sum to 1 at that keyframe.
void normalize_free_rows(std::vector<std::vector<double>>& rows, const std::vector<bool>& is_free,
                         std::size_t keyframe) {
    double rest = 1;
    double free_sum = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        rest -= is_free[i] ? 0 : rows[i][keyframe];
        free_sum += is_free[i] ? rows[i][keyframe] : 0;
    }
    const double even_share = 1 / static_cast<double>(std::ranges::count(is_free, true));
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (double& probability = rows[i][keyframe]; is_free[i]) {
            probability = std::max(rest, 0.0) * (free_sum > 0 ? probability / free_sum : even_share);
        }
    }
}

Value balanced_rule(Value::Table rule, const std::vector<bool>& is_free) {
    std::vector<std::vector<double>> rows = probability_rows(rule);
    for (std::size_t keyframe = 0; !rows.empty() && keyframe < rows.front().size(); ++keyframe) {
        normalize_free_rows(rows, is_free, keyframe);
    }
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (const Value list = readable_list(rows[i]); is_free[i]) {
            rule[i].second = rows[i].size() > 1 ? list : list.as<Value::List>().front();
        }
    }
    return rule;
}

} // namespace

void balance_probabilities(Settings& settings, const std::vector<std::string>& fixed_keys) {
    Value::Table rules = settings.get(keys::grammar.rules).as<Value::Table>();
    for (auto& [symbol, rule] : rules) {
        const auto* successors = rule.get_if<Value::Table>();
        std::vector<bool> is_free;
        for (std::size_t i = 0; successors != nullptr && i < successors->size(); ++i) {
            const std::string own =
                fmt::format("{}.{}.{}.", keys::grammar.rules.key, symbol, (*successors)[i].first);
            is_free.push_back(std::ranges::none_of(
                fixed_keys, [&](const std::string& key) { return (key + ".").starts_with(own); }));
        }
        if (std::ranges::count(is_free, true) > 0 && std::ranges::count(is_free, false) > 0) {
            rule = balanced_rule(rule.as<Value::Table>(), is_free).on_line(rule.line());
            settings.set(keys::grammar.rules, rules);
        }
    }
}

grammar::Grammar grammar_from_settings(const Settings& settings) {
    const Value& axiom = settings.get(keys::grammar.axiom);
    grammar::Grammar grammar{mode_of(settings),
                             {},
                             {axiom.as<std::string>(), {}, {1}, axiom.line()},
                             keyframes_from(settings.get(keys::grammar.angle), keys::grammar.angle.key)};
    grammar.axiom.tokens =
        with_location({"", axiom.line()}, [&] { return grammar.read(grammar.axiom.text); });
    if (grammar.axiom.tokens.empty()) {
        fail_at({"", axiom.line()}, "the figure is empty without an axiom; give one, as in axiom = \"F\"");
    }
    std::size_t tokens = grammar.axiom.tokens.size();
    for (const auto& rule : settings.get(keys::grammar.rules).as<Value::Table>()) {
        with_location({"", rule.second.line()}, [&] {
            read_rule(grammar, rule.first, rule.second);
            for (const grammar::Successor& successor :
                 grammar.symbols[single_symbol(grammar, rule.first)].successors) {
                tokens += successor.tokens.size();
            }
            if (tokens > grammar::max_tokens) {
                fail("the rules have more than {} symbols in all, which is the limit", grammar::max_tokens);
            }
        });
    }
    read_headings(grammar, settings);
    check_probabilities(grammar);
    if (grammar.mode == grammar::Mode::vector) {
        check_vectors(grammar, {});
    }
    return grammar;
}

} // namespace fernlight
