#pragma once

#include "shaders/shared.h"

#include <array>
#include <vector>

namespace fernlight {

/// Decides where a picture flashes too often, after the three-flash rule of WCAG 2 and ITU-R BT.1702. It
/// counts the swings of the mean luminance, and of the mean saturated red, in regions of several sizes at
/// every place. A region that would swing a seventh time within a second is damped until it has been calm for
/// one.
class FlashJudge {
public:
    static constexpr std::size_t cells = std::size_t{shader::flash_columns} * shader::flash_rows;

    /// For each cell, row by row: its mean luminance, and its mean of red less green and blue, in linear
    /// light.
    using Reading = std::array<glm::dvec2, cells>;
    /// How much of the change since the last output each cell may show.
    using Shares = std::array<double, cells>;

    FlashJudge();

    Shares judge(const Reading& reading, double time);

private:
    /// Follows one quantity in one region.
    class Watch {
    public:
        /// Returns the share that it allows.
        double follow(double level, double threshold, double time, double step);

    private:
        void note_swing(double time);

        double extreme_ = 0; ///< The farthest that the present swing has gone.
        double origin_ = 0;  ///< Where it began.
        int direction_ = -1;
        std::array<double, 6> swings_{-1e9, -1e9, -1e9, -1e9, -1e9, -1e9}; ///< Their times, the newest first.
        double amplitude_ = 0;
        double held_until_ = -1e9;
        double damped_until_ = -1e9;
        double share_ = 1;
    };

    struct Region {
        glm::ivec2 corner;
        glm::ivec2 size;
        double threshold = 0;
        Watch luminance;
        Watch red;
    };

    std::vector<Region> regions_;
    double time_ = 0;
};

} // namespace fernlight
