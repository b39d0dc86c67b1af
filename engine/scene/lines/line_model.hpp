#pragma once

#include "core/memo.hpp"
#include "models/lines/drawing.hpp"
#include "scene/layer_kind.hpp"

#include <functional>

namespace fernlight {

/// In a picture of 1080 rows.
inline constexpr double max_strokes = 50e6;
/// In a file that lists them all.
inline constexpr double max_listed_segments = 1U << 24U;

/// All that a line figure's shape depends on, beside its structure.
struct LinePose {
    std::optional<double> depth; ///< Absent: the figure's own.
    double bend = 1;
    double bias = 0;
    double degrees = 0;
    double loops = 0; ///< The time; 0 if nothing in the structure moves.

    bool operator==(const LinePose&) const = default;
};

/// The model of any layer that is drawn in lines.
class LineModel : public Model {
public:
    explicit LineModel(std::uint64_t seed = 0) : seed_(seed) {}

    lines::Drawing drawing_at(const Settings& settings, double time, const View& view, Size size) const;
    lines::Inks inks_at(const Settings& settings, double time) const;
    double depth_at(const Settings& settings, double time) const;
    /// On average.
    double segments_at(const Settings& settings, double time) const;

    /// The whole figure, as `x0 y0 x1 y1`. Fails past `max_listed_segments`.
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
        return inks_at(settings, time).palette;
    }

    LinePose pose_at(const Settings& settings, double time) const;

protected:
    /// What the shared code needs to know of a structure.
    struct Traits {
        std::size_t landmarks = 1; ///< The most values that one of its lists has.
        std::size_t legs = 1;      ///< Of a morph.
        bool grows_with_depth = false;
        std::optional<lines::PenRange> pens;
    };

    std::uint64_t seed() const { return seed_; }

private:
    virtual Traits traits() const = 0;
    virtual double own_depth(double loops) const = 0;
    virtual Palette palette_at(double loops) const = 0;
    virtual lines::Derivation derive(const LinePose& pose) const = 0;
    /// Fails if the structure cannot take this pose, at any depth.
    virtual void check_pose(const LinePose& pose) const = 0;
    virtual std::optional<double> dimension(const LinePose& pose) const = 0;
    /// The segments that it has on average, if they are so many that it must not even be derived.
    virtual std::optional<double> overflow(const LinePose& /*pose*/) const { return std::nullopt; }

    using SharedDerivation = std::shared_ptr<const lines::Derivation>;

    /// The parameters that may be lists of keyframes.
    static std::array<const Parameter*, 5> moving_keys();
    SharedDerivation derived(const LinePose& pose) const;
    double loop_seconds(const Settings& settings) const;
    double loops_at(const Settings& settings, double time) const;
    LinePose pose_in_loop(const Settings& settings, double loops) const;
    std::vector<LinePose> poses_of_loop(const Settings& settings) const;
    /// The box around all poses of the loop. Fails if one cannot be drawn, or if all are empty.
    Box survey(const Settings& settings) const;
    Box frame_at(const Settings& settings, double time) const;
    /// Empty if it cannot be derived, which drawing it will report.
    SharedDerivation derived_or_empty(const LinePose& pose) const;
    bool is_closed() const;
    /// Fails, with the depth that would fit, if `excess` gives a number of segments.
    void require_fit(LinePose pose, int line, std::string_view limit,
                     const std::function<std::optional<double>(const LinePose&)>& excess) const;

    std::uint64_t seed_;
    Memo<LinePose, SharedDerivation> derivations_;
    Memo<std::pair<std::vector<LinePose>, double>, Box> surveys_; ///< By poses and detail.
    Memo<LinePose, Box> frames_;
    Memo<bool, bool> closed_;
};

} // namespace fernlight
