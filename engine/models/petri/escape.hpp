#pragma once

#include "models/petri/expression.hpp"
#include "models/petri/rules.hpp"

// PN-escape-time, after Karam, Hassanien and Nakajima: a point gives a marking, and the net fires until it
// deadlocks. Pictures are made by shaders/escape.comp; here one point is followed, for the editor.
namespace fernlight::petri {

enum class Policy : std::uint8_t { first, round_robin, random };
enum class Counting : std::uint8_t { firings, bursts };

/// All that does not move.
struct EscapeProgram {
    Net net;
    /// For each entry of the marking, in x, y and then the variables. With the dual, there is an entry for
    /// each place or each transition, whichever are more.
    std::vector<Expression> start;
    Policy policy = Policy::first;
    Counting counting = Counting::firings;
    bool dual = false;
};

/// The rules of the net, and then of its dual if they take turns.
std::vector<Rules> turns_of(const EscapeProgram& program, const Variables& variables);

/// The whole part of a coordinate's size; -1 if no place could hold it.
std::int32_t tokens_at(double coordinate);

struct Point {
    std::int32_t x = 0;
    std::int32_t y = 0;
};

/// Negative values give 0 tokens, and one that overflows gives `no_bound`.
Marking start_marking(const std::vector<Expression>& start, Point point, const Variables& variables);

/// The game of one point.
class EscapeGame {
public:
    enum class State : std::uint8_t { running, deadlocked, overflowed, endless };

    EscapeGame(const EscapeProgram& program, std::vector<Rules> turns);

    /// `seed` matters to the random policy.
    void start(const std::vector<Expression>& start, Point point, const Variables& variables,
               std::uint32_t seed);
    void start(Marking marking, std::uint32_t seed);

    /// Fires the policy's choice, and again while it stays the choice, up to `most` times in all. It may
    /// stop short of that, where a guard of another transition changes.
    void advance(std::int64_t most = INT32_MAX);

    /// Fires any enabled transition once, whatever the policy says.
    void fire(int transition) { fire(transition, 1); }

    /// Advances until the game ends, its count reaches `limit`, or it has advanced `budget` times.
    void run(std::int64_t limit, int budget);

    const std::vector<Rules>& turns() const { return turns_; }
    State state() const { return state_; }
    const Marking& marking() const { return marking_; }
    std::int64_t firings() const { return firings_; }
    std::int64_t bursts() const { return bursts_; }
    std::int64_t count() const { return counting_ == Counting::firings ? firings_ : bursts_; }
    bool in_dual() const { return turn() == 1; }

    /// In the net whose turn it is.
    const std::vector<int>& enabled() const { return enabled_; }
    /// The policy's choice. The game must be running.
    int choice() const;

private:
    std::size_t turn() const { return static_cast<std::size_t>(firings_) % turns_.size(); }
    void fire(int transition, std::int64_t times);
    std::int64_t steady_firings(const Rule& rule) const;
    void look_around();

    Policy policy_;
    Counting counting_;
    std::vector<Rules> turns_;
    Marking marking_;
    std::vector<int> enabled_;
    std::vector<int> last_; ///< The transition that each net fired last.
    std::uint32_t seed_ = 0;
    std::int64_t firings_ = 0;
    std::int64_t bursts_ = 0;
    State state_ = State::deadlocked;
};

} // namespace fernlight::petri
