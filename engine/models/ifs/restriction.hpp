#pragma once

#include "models/automaton/automaton.hpp"
#include "models/geometry/extent.hpp"
#include "models/ifs/coloring.hpp"

// The language-restricted chaos game (Prusinkiewicz and Hammel). A walker carries the state of an automaton,
// chooses only maps that can continue an accepted word, and is plotted when its state is accepting.
//
// A walker can enter states from which it cannot return, as when it goes from a trunk into the branches. So
// each walker has a home: a group of states in which it can stay for ever, and which no other such group
// leads to. At any step outside its home, the walker may jump back to the point and state at which it left.
namespace fernlight {

class Restriction {
public:
    struct Exit {
        int map = -1; ///< -1 makes the walker return home.
        int target = 0;
        double probability = 0;
    };

    struct Home {
        int state = 0;
        glm::dvec3 point{0}; ///< A point at which a walker in that state can be.
    };

    /// Throws if the language is finite, or if the figure is a single point or diverges.
    Restriction(const Ifs& system, const Automaton& automaton);

    std::size_t states() const { return exits_.size(); }
    const std::vector<Exit>& exits(int state) const { return exits_[state]; }
    bool accepts(int state) const { return accepting_[state]; }
    bool is_home(int state) const { return at_home_[state]; }
    const std::vector<Home>& homes() const { return homes_; }

    /// These two are measured from a short chaos game on the CPU.
    const Extent& extent() const { return extent_; }
    ColorSpread color_spread() const { return spread_; }

private:
    void find_homes(const Ifs& system);
    void measure(const Ifs& system);

    std::vector<std::vector<Exit>> exits_;
    std::vector<bool> accepting_;
    std::vector<bool> at_home_;
    std::vector<Home> homes_;
    Extent extent_;
    ColorSpread spread_;
};

} // namespace fernlight
