#pragma once

#include "search/figure/production.hpp"

#include <functional>

// The generating half of Liao and Shi's Algorithm 2: patterns are grown from a few edges, each is given a
// head, and its links are directed in every way that the level above allows.
namespace fernlight::search {

/// A production, and a vector of the sketch on which two levels of it are drawn.
struct Guess {
    Production production;
    Arrow head;
};

/// Offers guesses, those of few links first, until `take` returns false. `go_on` is asked in between.
void make_guesses(const Sketch& sketch, const std::function<bool()>& go_on,
                  const std::function<bool(const Guess&)>& take);

} // namespace fernlight::search
