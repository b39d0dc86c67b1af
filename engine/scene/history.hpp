#pragma once

#include <cstddef>
#include <deque>
#include <utility>

namespace fernlight {

/// Undo and redo, over whole copies of a state.
template <typename State>
class History {
public:
    static constexpr std::size_t max_steps = 500;

    explicit History(State first) { states_.push_back(std::move(first)); }

    const State& current() const { return states_[position_]; }
    bool can_undo() const { return position_ > 0; }
    bool can_redo() const { return position_ + 1 < states_.size(); }

    /// Adds `state` as a step, unless it equals the current state. This discards the steps that could be
    /// redone.
    void record(const State& state) {
        if (state == current()) {
            return;
        }
        while (can_redo()) {
            states_.pop_back();
        }
        states_.push_back(state);
        if (states_.size() > max_steps + 1) {
            states_.pop_front();
        }
        position_ = states_.size() - 1;
    }

    /// Applies `change` to every state without adding a step, for example to set the file that they belong
    /// to.
    template <typename Change>
    void amend_all(const Change& change) {
        for (State& state : states_) {
            change(state);
        }
    }

    const State& undo() {
        position_ -= can_undo() ? 1 : 0;
        return current();
    }

    const State& redo() {
        position_ += can_redo() ? 1 : 0;
        return current();
    }

private:
    std::deque<State> states_;
    std::size_t position_ = 0;
};

} // namespace fernlight
