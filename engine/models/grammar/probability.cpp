#include "models/grammar/probability.hpp"

#include "core/error.hpp"

#include <map>

namespace fernlight::grammar {
namespace {

/// The inside algorithm, with a table for each level. For a prefix, whatever follows its end matches.
class Inside {
public:
    /// For each place in the string, the probability of having matched up to there.
    using Reach = std::map<std::size_t, double>;

    Inside(const Grammar& grammar, const Pose& pose, const Tokens& string, bool as_prefix)
        : grammar_(&grammar), pose_(pose), string_(&string), as_prefix_(as_prefix) {}

    Reach through(const Tokens& tokens, int levels, std::size_t start) {
        Reach reach{{start, 1}};
        for (auto token = tokens.begin(); token != tokens.end() && !reach.empty(); ++token) {
            Reach further;
            for (const auto& [place, probability] : reach) {
                add(further, probability, past(*token, levels, place));
            }
            reach = std::move(further);
        }
        return reach;
    }

private:
    void add(Reach& sum, double weight, const Reach& reach) {
        constexpr std::size_t most_work = 20'000'000;
        work_ += 1 + reach.size();
        if (work_ > most_work) {
            fail("this string has too many derivations to sum; try a shorter one, or a lower depth");
        }
        for (const auto& [place, probability] : reach) {
            sum[place] += weight * probability;
        }
    }

    Reach past(const Token& token, int levels, std::size_t place) {
        if (as_prefix_ && place == string_->size()) {
            return {{place, 1}};
        }
        if (token.kind != Token::Kind::symbol || levels == 0 ||
            grammar_->symbols[token.symbol].successors.empty()) {
            return place < string_->size() && (*string_)[place] == token ? Reach{{place + 1, 1}} : Reach();
        }
        const std::tuple key(token.symbol, levels, place);
        if (const auto known = known_.find(key); known != known_.end()) {
            return known->second;
        }
        const Symbol& symbol = grammar_->symbols[token.symbol];
        Reach sum;
        for (std::size_t choice = 0; const double probability : probabilities_of(symbol, pose_)) {
            add(sum, probability, through(symbol.successors[choice++].tokens, levels - 1, place));
        }
        return known_[key] = sum;
    }

    const Grammar* grammar_;
    Pose pose_;
    const Tokens* string_;
    bool as_prefix_;
    std::size_t work_ = 0;
    std::map<std::tuple<int, int, std::size_t>, Reach> known_;
};

} // namespace

double probability_of(const Grammar& grammar, const Pose& pose, int depth, const Tokens& string,
                      bool as_prefix) {
    return Inside(grammar, pose, string, as_prefix).through(grammar.axiom.tokens, depth, 0)[string.size()];
}

} // namespace fernlight::grammar
