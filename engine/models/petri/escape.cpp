#include "models/petri/escape.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight::petri {
namespace {

/// The same function as `hash` in shaders/common/random.glsl.
std::uint32_t lowbias32(std::uint32_t x) {
    x = (x ^ (x >> 16U)) * 0x7FEB352DU;
    x = (x ^ (x >> 15U)) * 0x846CA68BU;
    return x ^ (x >> 16U);
}

} // namespace

std::vector<Rules> turns_of(const EscapeProgram& program, const Variables& variables) {
    std::vector<Rules> turns{rules_of(program.net, variables)};
    if (program.dual) {
        turns.push_back(rules_of(dual_of(program.net), variables));
    }
    return turns;
}

std::int32_t tokens_at(double coordinate) {
    return std::abs(coordinate) < no_bound ? static_cast<std::int32_t>(std::abs(coordinate)) : -1;
}

EscapeGame::EscapeGame(const EscapeProgram& program, std::vector<Rules> turns)
    : policy_(program.policy), counting_(program.counting), turns_(std::move(turns)) {}

Marking start_marking(const std::vector<Expression>& start, Point point, const Variables& variables) {
    std::vector<std::int32_t> values{point.x, point.y};
    values.insert(values.end(), variables.values.begin(), variables.values.end());
    Marking marking(start.size());
    std::ranges::transform(start, marking.begin(), [&](const Expression& expression) {
        return std::max(evaluate(expression, values).value_or(no_bound), 0);
    });
    return marking;
}

void EscapeGame::start(const std::vector<Expression>& start, Point point, const Variables& variables,
                       std::uint32_t seed) {
    Marking marking = start_marking(start, point, variables);
    const bool overflows = point.x < 0 || point.y < 0 || std::ranges::count(marking, no_bound) > 0;
    this->start(std::move(marking), lowbias32(lowbias32(seed + point.x) + point.y));
    state_ = overflows ? State::overflowed : state_;
}

void EscapeGame::start(Marking marking, std::uint32_t seed) {
    marking_ = std::move(marking);
    seed_ = seed;
    firings_ = bursts_ = 0;
    last_.assign(turns_.size(), -1);
    update_enabled();
}

void EscapeGame::update_enabled() {
    enabled_ = enabled_in(turns_[turn()], marking_);
    state_ = enabled_.empty() ? State::deadlocked : State::running;
}

int EscapeGame::choice() const {
    if (policy_ == Policy::random) {
        const std::uint32_t draw = lowbias32(seed_ + static_cast<std::uint32_t>(firings_)) >> 9U;
        return enabled_[draw * enabled_.size() >> 23U];
    }
    const auto next = std::ranges::upper_bound(enabled_, last_[turn()]);
    return policy_ == Policy::round_robin && next != enabled_.end() ? *next : enabled_.front();
}

/// Returns the number of firings of `rule` until some guard changes its result, or `INT64_MAX` if none ever
/// does.
std::int64_t EscapeGame::steady_firings(const Rule& rule) const {
    std::int64_t steady = INT64_MAX;
    for (const auto& [place, change, varies] : rule.effects) {
        for (const Rule& other : turns_.front()) {
            for (const Guard& guard : other.guards) {
                const std::int64_t gap = std::int64_t{guard.bound} - marking_[place];
                if (guard.place == place && change != 0 && (gap > 0) == (change > 0)) {
                    steady = std::min(steady, (change > 0 ? gap - 1 : gap) / change + 1);
                }
            }
        }
    }
    return steady;
}

void EscapeGame::advance(std::int64_t most) {
    if (state_ != State::running) {
        return;
    }
    const int transition = choice();
    const bool repeats = turns_.size() == 1 && (policy_ == Policy::first || enabled_.size() == 1);
    const std::int64_t steady = repeats ? steady_firings(turns_.front()[transition]) : 1;
    if (steady == INT64_MAX && most >= INT32_MAX) {
        state_ = State::endless;
    } else {
        fire(transition, std::min(steady, most));
    }
}

void EscapeGame::fire(int transition, std::int64_t times) {
    if (!turns_[turn()][transition].fire(marking_, times)) {
        state_ = State::overflowed;
        return;
    }
    const bool is_new = std::exchange(last_[turn()], transition) != transition;
    bursts_ += is_new || turns_.size() > 1 ? 1 : 0;
    firings_ += times;
    update_enabled();
}

void EscapeGame::run(std::int64_t limit, int budget) {
    for (; budget > 0 && state_ == State::running && count() < limit; --budget) {
        advance(counting_ == Counting::firings ? limit - firings_ : INT32_MAX);
    }
}

} // namespace fernlight::petri
