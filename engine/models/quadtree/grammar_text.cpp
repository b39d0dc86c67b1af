#include "models/quadtree/grammar_text.hpp"

#include "core/color.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace fernlight::quadtree {
namespace {

using Names = std::map<std::string_view, int>;

Tile tile_from(std::string_view word, const Names& names) {
    const std::vector<std::string_view> parts = split(word, '/');
    const auto symbol = names.find(parts.front());
    const long long turn = parts.size() == 1 ? 0 : parse_integer(parts[1]).value_or(-1);
    if (symbol == names.end()) {
        fail("there is no line for the symbol '{}'", excerpt(parts.front()));
    }
    if (parts.size() > 2 || turn < 0 || turn > 7) {
        fail("in '{}', the turn after the slash must be from 0 to 7", excerpt(word));
    }
    return {symbol->second, static_cast<Turn>(turn)};
}

Rule rule_from(std::string_view text, const Names& names) {
    Rule rule;
    if (const std::size_t colon = text.find(':'); colon != std::string_view::npos) {
        rule.probability = parse_real(trim(text.substr(0, colon))).value_or(-1);
        text.remove_prefix(colon + 1);
    }
    const std::vector<std::string_view> words = split_words(text);
    if (words.size() != 4 || std::isnan(rule.probability) || rule.probability < 0 || rule.probability > 1) {
        fail("a rule is a probability from 0 to 1 and four symbols, as in 0.5: A A B _");
    }
    std::ranges::transform(words, rule.quarters.begin(),
                           [&](std::string_view word) { return tile_from(word, names); });
    return rule;
}

Symbol symbol_from(std::string_view line, const Names& names) {
    const std::size_t arrow = line.find("->");
    const std::vector<std::string_view> head = split_words(line.substr(0, arrow));
    const std::optional<glm::dvec3> srgb = head.size() == 2 ? srgb_from_hex(head[1]) : std::nullopt;
    if (!srgb || head[0].find_first_of("/:|") != std::string_view::npos) {
        fail("a line starts with a symbol and its colour, as in S #ffffff -> S S S _");
    }
    Symbol symbol{std::string(head[0]), *srgb};
    if (arrow == std::string_view::npos) {
        return symbol;
    }
    double sum = 0;
    for (const std::string_view text : split(line.substr(arrow + 2), '|')) {
        sum += symbol.rules.emplace_back(rule_from(text, names)).probability;
        if (symbol.rules.size() > max_rules_of_a_symbol) {
            fail("'{}' has more than {} rules, which is the limit", excerpt(symbol.name),
                 max_rules_of_a_symbol);
        }
    }
    if (std::abs(sum - 1) > 0.0101) {
        fail("the probabilities of '{}' sum to {:.4g}, and must sum to 1", excerpt(symbol.name), sum);
    }
    std::ranges::for_each(symbol.rules, [&](Rule& rule) { rule.probability /= sum; });
    return symbol;
}

} // namespace

Grammar parse_grammar(std::string_view text) {
    std::vector<std::pair<std::string_view, int>> rows;
    Names names;
    for (int number = 1; const std::string_view row : split(text, '\n')) {
        if (const std::string_view line = trim(row); !line.empty() && !line.starts_with('#')) {
            const std::string_view name = line.substr(0, line.find_first_of(" \t"));
            if (!names.emplace(name, static_cast<int>(rows.size())).second) {
                fail_at({"", number}, "'{}' has two lines; put | between its rules", excerpt(name));
            }
            rows.emplace_back(line, number);
        }
        ++number;
    }
    if (rows.empty() || rows.size() > max_symbols) {
        fail("a quad-tree grammar has 1 to {} symbols, but this one has {}", max_symbols, rows.size());
    }
    Grammar grammar;
    for (const auto& row : rows) {
        grammar.push_back(with_location({"", row.second}, [&] { return symbol_from(row.first, names); }));
    }
    if (rule_count(grammar) > max_rules) {
        fail("the grammar has more than {} rules, which is the limit", max_rules);
    }
    return grammar;
}

std::string text_of(const Grammar& grammar, const Symbol& symbol) {
    std::string text = symbol.name + " " + hex_from_srgb(symbol.srgb);
    for (const Rule& rule : symbol.rules) {
        text += &rule == symbol.rules.data() ? " ->" : " |";
        text += symbol.rules.size() > 1 ? fmt::format(" {:.4g}:", rule.probability) : "";
        for (const Tile& quarter : rule.quarters) {
            text += " " + grammar[quarter.symbol].name +
                    (quarter.turn != 0 ? fmt::format("/{}", quarter.turn) : "");
        }
    }
    return text;
}

std::string text_of(const Grammar& grammar) {
    std::string text;
    for (const Symbol& symbol : grammar) {
        text += text_of(grammar, symbol) + "\n";
    }
    return text;
}

} // namespace fernlight::quadtree
