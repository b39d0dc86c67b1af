#include "models/petri/invariants.hpp"

#include <algorithm>
#include <bitset>
#include <numeric>

namespace fernlight::petri {
namespace {

struct Candidate {
    /// The weight of each place, followed by the change that each transition makes to the weighted sum.
    std::vector<std::int64_t> numbers;
    std::bitset<max_nodes_of_a_kind> support;
};

using Candidates = std::vector<Candidate>;

/// Returns the combination of the two candidates that is 0 in `column`, or nothing if it overflows.
std::optional<Candidate> cancelled(const Candidate& gains, const Candidate& loses, std::size_t column) {
    Candidate sum{gains.numbers, gains.support | loses.support};
    std::int64_t divisor = 0;
    for (std::size_t i = 0; i < sum.numbers.size(); ++i) {
        sum.numbers[i] = gains.numbers[column] * loses.numbers[i] - loses.numbers[column] * gains.numbers[i];
        divisor = std::gcd(divisor, sum.numbers[i]);
    }
    for (std::int64_t& number : sum.numbers) {
        number /= divisor;
        if (std::abs(number) > INT32_MAX) {
            return std::nullopt;
        }
    }
    return sum;
}

/// Returns the column whose elimination makes the fewest candidates, or 0 if all are eliminated.
std::size_t cheapest_column(const Candidates& candidates, std::size_t first, std::size_t end) {
    std::size_t best = 0;
    std::ptrdiff_t least = PTRDIFF_MAX;
    for (std::size_t column = first; column < end; ++column) {
        const auto gaining =
            std::ranges::count_if(candidates, [&](const auto& one) { return one.numbers[column] > 0; });
        const auto losing =
            std::ranges::count_if(candidates, [&](const auto& one) { return one.numbers[column] < 0; });
        if (gaining + losing > 0 && gaining * losing - gaining - losing < least) {
            least = gaining * losing - gaining - losing;
            best = column;
        }
    }
    return best;
}

/// Whether no third candidate's support lies within the joint support of `a` and `b`. Their combination is
/// then minimal.
bool adjacent(const Candidates& candidates, const Candidate& a, const Candidate& b) {
    const auto outside = ~(a.support | b.support);
    return std::ranges::none_of(candidates, [&](const Candidate& other) {
        return &other != &a && &other != &b && (other.support & outside).none();
    });
}

std::optional<Candidates> eliminate(const Candidates& candidates, std::size_t column) {
    Candidates next;
    for (const Candidate& gains : candidates) {
        if (gains.numbers[column] == 0) {
            next.push_back(gains);
        }
        for (const Candidate& loses : candidates) {
            if (gains.numbers[column] <= 0 || loses.numbers[column] >= 0 ||
                !adjacent(candidates, gains, loses)) {
                continue;
            }
            std::optional<Candidate> sum = cancelled(gains, loses, column);
            if (!sum || next.size() >= max_invariant_candidates) {
                return std::nullopt;
            }
            next.push_back(std::move(*sum));
        }
    }
    return next;
}

} // namespace

std::optional<std::vector<Invariant>> place_invariants(const Rules& rules, std::size_t places) {
    const std::size_t columns = places + rules.size();
    Candidates candidates(places, {std::vector<std::int64_t>(columns), {}});
    for (std::size_t place = 0; place < places; ++place) {
        candidates[place].numbers[place] = 1;
        candidates[place].support.set(place);
    }
    for (std::size_t transition = 0; transition < rules.size(); ++transition) {
        for (const Effect& effect : rules[transition].effects) {
            candidates[effect.place].numbers[places + transition] = effect.change;
        }
    }
    while (const std::size_t column = cheapest_column(candidates, places, columns)) {
        std::optional<Candidates> next = eliminate(candidates, column);
        if (!next) {
            return std::nullopt;
        }
        candidates = std::move(*next);
    }
    std::vector<Invariant> invariants;
    for (Candidate& candidate : candidates) {
        candidate.numbers.resize(places);
        invariants.push_back(std::move(candidate.numbers));
    }
    std::ranges::sort(invariants, std::greater());
    return invariants;
}

} // namespace fernlight::petri
