#pragma once

#include "core/memo.hpp"
#include "models/lines/drawing.hpp"
#include "scene/layer_kind.hpp"

#include <functional>

namespace fernlight {

/// The limit on the strokes in a picture of 1080 rows.
inline constexpr double max_strokes = 50e6;
/// The limit on the segments in a file that lists them all.
inline constexpr double max_listed_segments = 1U << 24U;

/// Every value that a line figure's shape depends on, besides its structure.
struct LinePose {
    std::optional<double> depth; ///< If absent, the figure's default depth is used.
    double bend = 1;
    double bias = 0;
    double degrees = 0;
    double loops = 0; ///< The time, in loops; 0 if nothing in the structure moves.

    bool operator==(const LinePose&) const = default;
};

/// The model of any layer that is drawn in lines.
class LineModel : public Model {
public:
    explicit LineModel(std::uint64_t seed = 0) : seed_(seed) {}

    lines::Drawing drawing_at(const Settings& settings, double time, const View& view, Size size) const;
    lines::Coloring coloring_at(const Settings& settings, double time) const;
    double depth_at(const Settings& settings, double time) const;
    /// The expected number of segments.
    double segments_at(const Settings& settings, double time) const;

    /// Every segment, as `x0 y0 x1 y1`. Throws if they exceed `max_listed_segments`.
    std::vector<float> listed_segments(const Settings& settings, double time) const;

    void check(const Settings& settings) const final;
    bool checks_quickly(const Settings& before, const Settings& after) const final;
    Motion motion(const Settings& settings) const final;
    PerCycle rates(const Settings& settings) const final;
    bool starts_motion(const Parameter& row) const final;
    View framing(const Settings& settings, double time, double aspect) const final;
    Value::Table facts(const Settings& settings, double time) const override;
    const LineModel* as_lines() const final { return this; }
    std::optional<Palette> shown_palette(const Settings& settings, double time) const final {
        return coloring_at(settings, time).palette;
    }

    LinePose pose_at(const Settings& settings, double time) const;

protected:
    /// The properties of a structure that this base class needs.
    struct Traits {
        std::size_t landmarks = 1; ///< The length of its longest list of keyframes.
        std::size_t legs = 1;      ///< More than 1 in a morph.
        bool grows_with_depth = false;
        std::optional<lines::PenRange> pens;
    };

    std::uint64_t seed() const { return seed_; }

private:
    virtual Traits traits() const = 0;
    virtual double default_depth(double loops) const = 0;
    virtual Palette palette_at(double loops) const = 0;
    virtual lines::Derivation derive(const LinePose& pose) const = 0;
    /// Throws if the pose is invalid for the structure, whatever the depth.
    virtual void check_pose(const LinePose& pose) const = 0;
    virtual std::optional<double> dimension(const LinePose& pose) const = 0;
    /// The expected number of segments, if the figure is too large even to derive. Otherwise absent.
    virtual std::optional<double> excess_segments(const LinePose& /*pose*/) const { return std::nullopt; }

    using SharedDerivation = std::shared_ptr<const lines::Derivation>;

    /// The parameters that may be lists of keyframes.
    static std::array<const Parameter*, 5> keyframed_keys();
    SharedDerivation derived(const LinePose& pose) const;
    double loop_seconds(const Settings& settings) const;
    double loops_at(const Settings& settings, double time) const;
    LinePose pose_in_loop(const Settings& settings, double loops) const;
    std::vector<LinePose> poses_of_loop(const Settings& settings) const;
    /// The box around all poses of the loop. Throws if a pose cannot be drawn, or if all are empty.
    Box loop_bounds(const Settings& settings) const;
    Box frame_at(const Settings& settings, double time) const;
    /// Returns an empty derivation on failure. Drawing the figure reports the error.
    SharedDerivation derived_or_empty(const LinePose& pose) const;
    bool is_closed() const;
    /// Throws if `excess` returns a number of segments. The message names a depth that would fit.
    void require_fit(LinePose pose, int line, std::string_view limit,
                     const std::function<std::optional<double>(const LinePose&)>& excess) const;

    std::uint64_t seed_;
    Memo<LinePose, SharedDerivation> derivations_;
    Memo<std::pair<std::vector<LinePose>, double>, Box> loop_bounds_; ///< Keyed by poses and detail.
    Memo<LinePose, Box> frames_;
    Memo<bool, bool> closed_;
};

} // namespace fernlight
