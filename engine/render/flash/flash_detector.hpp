#pragma once

#include "shaders/shared.h"

#include <array>
#include <vector>

namespace fernlight {

/// Finds where a picture flashes too often, by the three-flash rule of WCAG 2 and ITU-R BT.1702. It counts
/// the swings of the mean luminance and of the mean saturated red, in regions of several sizes at every
/// position. A region that would swing a seventh time within a second is damped until it has been calm for a
/// second.
class FlashDetector {
public:
    static constexpr std::size_t cells = std::size_t{shader::flash_columns} * shader::flash_rows;

    /// For each cell, row by row: the mean luminance, and the mean of red minus green minus blue, in linear
    /// light.
    using CellMeans = std::array<glm::dvec2, cells>;
    /// For each cell, the weight of the new picture against the last output: 1 leaves the cell undamped.
    using BlendWeights = std::array<double, cells>;

    FlashDetector();

    /// Call it for every frame. `time` is in seconds.
    BlendWeights update(const CellMeans& means, double time);

private:
    /// Counts the swings of one quantity in one region.
    class SwingCounter {
    public:
        /// Returns the blend weight for this frame. `step` is the time since the last frame.
        double update(double level, double threshold, double time, double step);

    private:
        void record_swing(double time);

        double extreme_ = 0; ///< The most extreme level of the current swing.
        double origin_ = 0;  ///< The level at which that swing began.
        int direction_ = -1;
        std::array<double, 6> swings_{-1e9, -1e9, -1e9, -1e9, -1e9, -1e9}; ///< Times, the newest first.
        double amplitude_ = 0;
        double held_until_ = -1e9;
        double damped_until_ = -1e9;
        double weight_ = 1;
    };

    struct Region {
        glm::ivec2 corner;
        glm::ivec2 size;
        double threshold = 0;
        SwingCounter luminance;
        SwingCounter red;
    };

    std::vector<Region> regions_;
    double time_ = 0;
};

} // namespace fernlight
