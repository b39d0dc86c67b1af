#pragma once

#include "models/automaton/automaton.hpp"
#include "models/geometry/extent.hpp"
#include "models/ifs/coloring.hpp"

// The language-restricted chaos game (Prusinkiewicz and Hammel): a walker carries an automaton's state, takes
// only maps that an accepted word can go on with, and is plotted where the state accepts.
//
// A walker can pass into states from which there is no way back, as from a trunk into its branches. So each
// has a home: a group of states that it can stay in for ever, and that no other such group leads to. Away
// from home it may at any step return to where it left.
namespace fernlight {

class Restriction {
public:
    struct Exit {
        int map = -1; ///< -1 returns home.
        int target = 0;
        double probability = 0;
    };

    struct Home {
        int state = 0;
        glm::dvec3 point{0}; ///< One that a walker in that state can be at.
    };

    /// Fails if the language has no endless words, or the figure is a single point.
    Restriction(const Ifs& system, const Automaton& automaton);

    std::size_t states() const { return exits_.size(); }
    const std::vector<Exit>& exits(int state) const { return exits_[state]; }
    bool accepts(int state) const { return accepting_[state]; }
    bool is_home(int state) const { return at_home_[state]; }
    const std::vector<Home>& homes() const { return homes_; }

    /// Of a short game on the host.
    const Extent& extent() const { return extent_; }
    ColorSpread color_spread() const { return spread_; }

private:
    void find_homes(const Ifs& system);
    void rehearse(const Ifs& system);

    std::vector<std::vector<Exit>> exits_;
    std::vector<bool> accepting_;
    std::vector<bool> at_home_;
    std::vector<Home> homes_;
    Extent extent_;
    ColorSpread spread_;
};

} // namespace fernlight
