#include "models/grammar/grammar.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/geometry/keyframes.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

namespace fernlight::grammar {
namespace {

using Kind = Token::Kind;

std::optional<double> take_number(std::string_view& text) {
    const std::size_t length = std::min(text.find_first_not_of("0123456789."), text.size());
    if (length == 0) {
        return std::nullopt;
    }
    const std::optional<double> number = parse_real(text.substr(0, length));
    if (!number || *number > 1e9) {
        fail("'{}' is not a number from 0 to 1000000000", excerpt(text.substr(0, length)));
    }
    text.remove_prefix(length);
    return number;
}

/// Parses the argument of the `@` command.
std::optional<Token> take_scale(std::string_view& text) {
    std::string_view rest = text;
    double power = 1;
    for (; !rest.empty() && std::string_view("iIqQ").find(rest.front()) != std::string_view::npos;
         rest.remove_prefix(1)) {
        power *= rest.front() == 'i' || rest.front() == 'I' ? -1 : 0.5;
    }
    const std::optional<double> factor = take_number(rest);
    if (!factor) {
        return std::nullopt;
    }
    if (*factor == 0) {
        fail("'@0' sets the step length to 0, so the turtle can take no step");
    }
    text = rest;
    return Token{Kind::scale, 0, power * std::log(*factor)};
}

/// Parses the command that starts with `mark`, and removes its number from `text`. Returns nothing if `mark`
/// is not a command, or if a required number is missing.
std::optional<Token> take_command(char mark, std::string_view& text) {
    const auto with_number = [&](Kind kind, double sign) {
        const std::optional<double> number = take_number(text);
        return number ? std::optional(Token{kind, 0, sign * *number}) : std::nullopt;
    };
    switch (mark) {
    case '+': return Token{Kind::turn, 0, 1};
    case '-': return Token{Kind::turn, 0, -1};
    case '|': return Token{Kind::turn_about};
    case '!': return Token{Kind::flip};
    case '[': return Token{Kind::push};
    case ']': return Token{Kind::pop};
    case '\\': return with_number(Kind::turn_second, 1);
    case '/': return with_number(Kind::turn_second, -1);
    case 'C': return with_number(Kind::set_pen, 1);
    case '<': return with_number(Kind::add_pen, 1);
    case '>': return with_number(Kind::add_pen, -1);
    case '@': return take_scale(text);
    default: return std::nullopt;
    }
}

void check_brackets(const Tokens& tokens, std::string_view text) {
    int open = 0;
    for (const Token& token : tokens) {
        open += static_cast<int>(token.kind == Kind::push) - static_cast<int>(token.kind == Kind::pop);
        if (open < 0) {
            fail("the brackets in '{}' are unbalanced: a ']' has no '[' before it", excerpt(text));
        }
    }
    if (open > 0) {
        fail("the brackets in '{}' are unbalanced: a '[' has no ']' after it", excerpt(text));
    }
}

} // namespace

int Grammar::symbol_named(const std::string& name) {
    const auto index =
        static_cast<std::size_t>(std::ranges::find(symbols, name, &Symbol::name) - symbols.begin());
    if (index == max_symbols) {
        fail("the grammar has more than {} symbols, which is the limit", max_symbols);
    }
    if (index == symbols.size()) {
        symbols.push_back({name});
    }
    return static_cast<int>(index);
}

Tokens Grammar::read(std::string_view text, bool is_prefix) {
    Tokens tokens;
    for (std::string_view rest : split_words(text)) {
        while (!rest.empty()) {
            std::string name(take_character(rest));
            std::optional<Token> command;
            if (mode == Mode::turtle) {
                name = name == "−" ? "-" : name;
                name[0] = name[0] >= 'a' && name[0] <= 'z' ? static_cast<char>(name[0] - 'a' + 'A') : name[0];
                command = take_command(name[0], rest);
            }
            tokens.push_back(command ? *command : Token{Kind::symbol, symbol_named(name)});
            if (tokens.size() > max_tokens) {
                fail("'{}' has more than {} symbols, which is the limit", excerpt(text), max_tokens);
            }
        }
    }
    if (!is_prefix) {
        check_brackets(tokens, text);
    }
    return tokens;
}

bool Grammar::is_stochastic() const {
    return std::ranges::any_of(symbols, [](const Symbol& symbol) { return symbol.successors.size() > 1; });
}

std::size_t Grammar::landmarks() const {
    std::size_t most = angle.size();
    for (const Symbol& symbol : symbols) {
        most = std::max(most, symbol.heading.size());
        for (const Successor& successor : symbol.successors) {
            most = std::max(most, successor.probability.size());
        }
    }
    return most;
}

std::vector<double> probabilities_of(const Symbol& symbol, const Pose& pose) {
    constexpr double max_bias_exponent = 6;
    const double last = std::max(static_cast<double>(symbol.successors.size()) - 1, 1.0);
    std::vector<double> weights;
    weights.reserve(symbol.successors.size());
    for (const Successor& successor : symbol.successors) {
        weights.push_back(
            interpolate_keyframes(successor.probability, pose.loops) *
            std::exp(max_bias_exponent * pose.bias * static_cast<double>(weights.size()) / last));
    }
    const double sum = std::accumulate(weights.begin(), weights.end(), 1e-300);
    std::ranges::for_each(weights, [&](double& weight) { weight /= sum; });
    return weights;
}

void check_probabilities(const Grammar& grammar) {
    constexpr double slack = 0.0101; // Allows three probabilities of 0.33.
    for (const Symbol& symbol : grammar.symbols) {
        for (const Successor& keyed : symbol.successors) {
            const auto landmarks = static_cast<double>(keyed.probability.size());
            for (std::size_t i = 0; i < keyed.probability.size(); ++i) {
                double sum = 0;
                for (const Successor& successor : symbol.successors) {
                    sum += interpolate_keyframes(successor.probability, static_cast<double>(i) / landmarks);
                }
                if (std::abs(sum - 1) > slack) {
                    fail_at({"", symbol.successors.back().line},
                            "the probabilities of '{}' sum to {:.4g}, and must sum to 1", symbol.name, sum);
                }
            }
        }
    }
}

std::vector<double> expected_symbols(const Grammar& grammar, const Pose& pose, int depth) {
    std::vector<double> counts(grammar.symbols.size());
    const auto add = [&](const Tokens& tokens, double copies) {
        for (const Token& token : tokens) {
            if (token.kind == Kind::symbol && copies > 0) {
                counts[token.symbol] += copies;
            }
        }
    };
    add(grammar.axiom.tokens, 1);
    for (int level = 0; level < depth; ++level) {
        const std::vector<double> before = std::exchange(counts, std::vector<double>(counts.size()));
        for (std::size_t i = 0; i < before.size(); ++i) {
            const Symbol& symbol = grammar.symbols[i];
            counts[i] += symbol.successors.empty() ? before[i] : 0;
            for (std::size_t choice = 0; const double probability : probabilities_of(symbol, pose)) {
                add(symbol.successors[choice++].tokens, probability * before[i]);
            }
        }
    }
    return counts;
}

float symbol_color(const Grammar& grammar, int symbol) {
    const auto& symbols = grammar.symbols;
    const auto before = std::count_if(symbols.begin(), symbols.begin() + symbol, std::mem_fn(&Symbol::draws));
    const auto all = std::ranges::count_if(symbols, &Symbol::draws);
    return all > 1 ? std::min(static_cast<float>(before) / static_cast<float>(all - 1), 1.0F) : 0.5F;
}

} // namespace fernlight::grammar
