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

    /// Converts a point from the vector's own frame, in which the vector runs from (0, 0) to (1, 0).
    Point to_parent(Point point) const {
        return segment.from + times(segment.span(), mirrored ? conjugate(point) : point);
    }
    /// Converts a point into the vector's own frame.
    Point to_local(Point point) const {
        const Point inner = over(point - segment.from, segment.span());
        return mirrored ? conjugate(inner) : inner;
    }
    Vector to_parent(const Vector& inner) const {
        return {{to_parent(inner.segment.from), to_parent(inner.segment.to)}, mirrored != inner.mirrored};
    }

    bool operator==(const Vector&) const = default;
};

struct System {
    std::vector<Vector> initiator{{{{0, 0}, {1, 0}}}};
    std::vector<Vector> generator; ///< Replaces the vector from (0, 0) to (1, 0).
    /// Decides which words exist. It reads a word's innermost letter first, which is the reverse of the order
    /// of derivation.
    Automaton automaton;

    bool operator==(const System&) const = default;
};

std::vector<Segment> segments_of(std::span<const Vector> vectors);

/// Returns the generator with every point `bend` times as far from the base.
std::vector<Vector> bent(std::vector<Vector> generator, double bend);

/// Returns the index of the first vector that is not shorter than the base, if there is one.
std::optional<std::size_t> first_not_shrinking(std::span<const Vector> generator);

/// One vector of a generator, and the direction in which a curve runs through it.
struct Step {
    std::size_t letter = 0;
    bool backward = false;
};
/// Returns the vectors in the order and direction of the curve from (0, 0) to (1, 0), if they form such a
/// curve.
std::optional<std::vector<Step>> as_curve(std::span<const Vector> generator);

/// Returns the dimension of the figure at infinite depth, or nothing if the figure stops growing.
std::optional<double> dimension_of(const System& system);

/// Derives the figures of one system.
class Deriver {
public:
    /// Throws if the automaton of the reversed language would have too many states.
    explicit Deriver(System system);

    const System& system() const { return system_; }

    /// Derives the accepted words of length up to `depth` that have no accepted descendant within that depth.
    /// `placing` transforms the initiator.
    lines::Derivation derive(int depth, double bend = 1, const Vector& placing = {{{0, 0}, {1, 0}}}) const;

private:
    class ShapeBuilder;

    System system_;
    Automaton backward_; ///< Reads words in the order of derivation.
    std::vector<int> steps_to_accept_;
};

} // namespace fernlight::rgs
