#pragma once

#include "models/automaton/automaton.hpp"
#include "models/lines/derivation.hpp"

#include <optional>

// Regular generation systems, after Liao and Shi, "A Model for a Class of Geometric Fractals".
namespace fernlight::rgs {

inline constexpr std::size_t max_vectors = 64;

struct Vector {
    Segment segment;
    bool mirrored = false;

    /// Where a point of the frame in which this is (0, 0) to (1, 0) lies.
    Point carry(Point point) const {
        return segment.from + times(segment.span(), mirrored ? conjugate(point) : point);
    }
    /// The inverse of `carry`.
    Point within(Point point) const {
        const Point inner = over(point - segment.from, segment.span());
        return mirrored ? conjugate(inner) : inner;
    }
    Vector carry(const Vector& inner) const {
        return {{carry(inner.segment.from), carry(inner.segment.to)}, mirrored != inner.mirrored};
    }

    bool operator==(const Vector&) const = default;
};

struct System {
    std::vector<Vector> initiator{{{{0, 0}, {1, 0}}}};
    std::vector<Vector> generator; ///< It replaces the vector from (0, 0) to (1, 0).
    /// Which words exist. It reads them innermost letter first, which is the reverse of their derivation.
    Automaton automaton;

    bool operator==(const System&) const = default;
};

std::vector<Segment> segments_of(std::span<const Vector> vectors);

/// With every vector `bend` times as far from the base.
std::vector<Vector> bent(std::vector<Vector> generator, double bend);

/// The index of a vector that is not shorter than the one that it replaces, if there is one.
std::optional<std::size_t> first_not_shrinking(std::span<const Vector> generator);

/// A generator's vectors in the order and the direction of the curve, if they join into one.
struct Step {
    std::size_t letter = 0;
    bool backward = false;
};
std::optional<std::vector<Step>> as_curve(std::span<const Vector> generator);

/// Of the figure at an infinite depth; absent if it stops growing.
std::optional<double> dimension_of(const System& system);

/// A system, ready to be derived.
class Deriver {
public:
    /// Fails if its language cannot be read backward within the limits.
    explicit Deriver(System system);

    const System& system() const { return system_; }

    /// The accepted words up to `depth` that have no accepted descendant within it. `placing` carries the
    /// initiator.
    lines::Derivation derive(int depth, double bend = 1, const Vector& placing = {{{0, 0}, {1, 0}}}) const;

private:
    class Unfolding;

    System system_;
    Automaton backward_; ///< Reads words as they are derived.
    std::vector<int> steps_to_accept_;
};

} // namespace fernlight::rgs
