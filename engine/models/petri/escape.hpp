#pragma once

#include "models/petri/expression.hpp"
#include "models/petri/rules.hpp"

// PN-escape-time, after Karam, Hassanien and Nakajima, "Fractal Image Generation Based on Petri Net Theory".
// A point gives a marking, and the net fires until it deadlocks. shaders/petri/escape.comp renders the
// pictures; this code follows a single point, for the editor.
namespace fernlight::petri {

enum class Policy : std::uint8_t { first, round_robin, random };
enum class Counting : std::uint8_t { firings, bursts };

/// The parts of an escape-time layer that are not animated.
struct EscapeProgram {
    Net net;
    /// One expression for each entry of the marking. Its variables are x, y and then the layer's variables.
    /// With the dual, the marking has as many entries as there are places or transitions, whichever is more.
    std::vector<Expression> start;
    Policy policy = Policy::first;
    Counting counting = Counting::firings;
    bool dual = false;
};

/// Returns the rules of the net, followed by those of its dual if the two take turns.
std::vector<Rules> turns_of(const EscapeProgram& program, const Variables& variables);

/// Returns the whole part of a coordinate's absolute value, or -1 if that exceeds `max_tokens`.
std::int32_t tokens_at(double coordinate);

struct Point {
    std::int32_t x = 0;
    std::int32_t y = 0;
};

/// Evaluates the start expressions. A negative value gives 0 tokens, and an overflow gives `no_bound`.
Marking start_marking(const std::vector<Expression>& start, Point point, const Variables& variables);

/// Plays the token game for one point.
class EscapeGame {
public:
    enum class State : std::uint8_t { running, deadlocked, overflowed, endless };

    EscapeGame(const EscapeProgram& program, std::vector<Rules> turns);

    /// Only the random policy uses `seed`.
    void start(const std::vector<Expression>& start, Point point, const Variables& variables,
               std::uint32_t seed);
    void start(Marking marking, std::uint32_t seed);

    /// Fires the transition that the policy chooses, and repeats it up to `most` times in total while the
    /// choice stays the same. It may stop earlier, when a guard of another transition changes.
    void advance(std::int64_t most = INT32_MAX);

    /// Fires the given enabled transition once, ignoring the policy.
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

    /// Returns the enabled transitions of the net whose turn it is.
    const std::vector<int>& enabled() const { return enabled_; }
    /// Returns the transition that the policy chooses next. The game must be running.
    int choice() const;

private:
    std::size_t turn() const { return static_cast<std::size_t>(firings_) % turns_.size(); }
    void fire(int transition, std::int64_t times);
    std::int64_t steady_firings(const Rule& rule) const;
    void update_enabled();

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
