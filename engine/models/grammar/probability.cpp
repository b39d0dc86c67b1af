#include "models/grammar/probability.hpp"

#include "core/error.hpp"

#include <map>

namespace fernlight::grammar {
namespace {

/// The inside algorithm, memoised by symbol, level and position. For a prefix, anything matches after the end
/// of the string.
class InsideAlgorithm {
public:
    /// For each position in the string, the probability of having matched the string up to that position.
    using Matches = std::map<std::size_t, double>;

    InsideAlgorithm(const Grammar& grammar, const Pose& pose, const Tokens& string, bool as_prefix)
        : grammar_(&grammar), pose_(pose), string_(&string), as_prefix_(as_prefix) {}

    Matches match_tokens(const Tokens& tokens, int levels, std::size_t start) {
        Matches matches{{start, 1}};
        for (auto token = tokens.begin(); token != tokens.end() && !matches.empty(); ++token) {
            Matches extended;
            for (const auto& [position, probability] : matches) {
                add(extended, probability, match_token(*token, levels, position));
            }
            matches = std::move(extended);
        }
        return matches;
    }

private:
    void add(Matches& sum, double weight, const Matches& matches) {
        constexpr std::size_t max_work = 20'000'000;
        work_ += 1 + matches.size();
        if (work_ > max_work) {
            fail("this string has too many derivations to sum; try a shorter one, or a lower depth");
        }
        for (const auto& [position, probability] : matches) {
            sum[position] += weight * probability;
        }
    }

    Matches match_token(const Token& token, int levels, std::size_t position) {
        if (as_prefix_ && position == string_->size()) {
            return {{position, 1}};
        }
        if (token.kind != Token::Kind::symbol || levels == 0 ||
            grammar_->symbols[token.symbol].successors.empty()) {
            return position < string_->size() && (*string_)[position] == token ? Matches{{position + 1, 1}}
                                                                               : Matches();
        }
        const std::tuple key(token.symbol, levels, position);
        if (const auto known = memo_.find(key); known != memo_.end()) {
            return known->second;
        }
        const Symbol& symbol = grammar_->symbols[token.symbol];
        Matches sum;
        for (std::size_t choice = 0; const double probability : probabilities_of(symbol, pose_)) {
            add(sum, probability, match_tokens(symbol.successors[choice++].tokens, levels - 1, position));
        }
        return memo_[key] = sum;
    }

    const Grammar* grammar_;
    Pose pose_;
    const Tokens* string_;
    bool as_prefix_;
    std::size_t work_ = 0;
    std::map<std::tuple<int, int, std::size_t>, Matches> memo_;
};

} // namespace

double probability_of(const Grammar& grammar, const Pose& pose, int depth, const Tokens& string,
                      bool as_prefix) {
    return InsideAlgorithm(grammar, pose, string, as_prefix)
        .match_tokens(grammar.axiom.tokens, depth, 0)[string.size()];
}

} // namespace fernlight::grammar
