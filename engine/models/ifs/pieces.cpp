#include "models/ifs/pieces.hpp"

#include "models/ifs/coloring.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

namespace fernlight {
namespace {

/// Limits the time that one frame spends on finding pieces.
constexpr std::size_t max_pieces_tried = 100000;

struct Candidate {
    Piece piece;
    double memory = 1; ///< The product of its maps' colour memories.
    Box footprint;     ///< In pixels.

    bool operator<(const Candidate& other) const { return piece.mass < other.piece.mass; }
};

class PieceFinder {
public:
    PieceFinder(const Ifs& system, const Box& bounds, const Viewport& viewport)
        : system_(&system), bounds_(bounds), viewport_(viewport),
          screen_(Box{{0, 0, 0}, {viewport.size.width, viewport.size.height, 0}}.grown(
              glm::dvec3(viewport.margin))) {}

    std::vector<Piece> cut() {
        push_if_visible({{viewport_.pixel_from_world}});
        std::vector<Piece> pieces;
        const std::size_t fan_out = system_->maps.size();
        for (std::size_t tried = 0; !open_.empty();) {
            const Candidate heaviest = open_.top();
            open_.pop();
            const std::size_t count = pieces.size() + open_.size() + fan_out;
            if (count <= max_pieces && tried < max_pieces_tried && worth_splitting(heaviest, count)) {
                split(heaviest);
                tried += fan_out;
            } else {
                settled_mass_ += heaviest.piece.mass;
                pieces.push_back(heaviest.piece);
            }
        }
        return pieces;
    }

private:
    Box footprint_of(const glm::dmat4& pixel_from_world) const {
        const glm::dvec3 half = bounds_.half();
        const glm::dvec4 middle = pixel_from_world * glm::dvec4(bounds_.center(), 1);
        Box footprint;
        for (unsigned corner = 0; corner < (1U << system_->dimension); ++corner) {
            glm::dvec4 point = middle;
            for (int axis = 0; axis < system_->dimension; ++axis) {
                point += pixel_from_world[axis] * (((corner >> axis) & 1U) != 0 ? half[axis] : -half[axis]);
            }
            if (point.w <= 0) {
                // The piece reaches behind the camera, so it could appear anywhere.
                return screen_.grown(glm::dvec3(1));
            }
            footprint.include({point.x / point.w, point.y / point.w, 0});
        }
        return footprint;
    }

    void push_if_visible(Candidate candidate) {
        candidate.footprint = footprint_of(candidate.piece.pixel_from_world);
        if (candidate.piece.mass > 0 && glm::all(glm::lessThanEqual(candidate.footprint.low, screen_.high)) &&
            glm::all(glm::greaterThanEqual(candidate.footprint.high, screen_.low))) {
            open_.push(candidate);
        }
    }

    /// `count` is the largest number of pieces that there could be after the split.
    bool worth_splitting(const Candidate& candidate, std::size_t count) const {
        if (candidate.piece.mass < 1e-4 * settled_mass_) {
            return false;
        }
        const Box& footprint = candidate.footprint;
        const bool inside = glm::all(glm::greaterThanEqual(footprint.low, screen_.low)) &&
                            glm::all(glm::lessThanEqual(footprint.high, screen_.high));
        const bool wastes_points = !inside && footprint.radius() > screen_.radius() / 32;
        const bool too_coarse_to_color = candidate.memory > viewport_.span;
        // Beyond a certain count, more pieces only leave the faint ones with too few walkers.
        const bool strains_cache = footprint.radius() > 64 && count < 160;
        return wastes_points || too_coarse_to_color || strains_cache;
    }

    void split(const Candidate& parent) {
        for (const Map& map : system_->maps) {
            Candidate child{parent.piece, parent.memory * color_memory(map, system_->dimension)};
            child.piece.pixel_from_world = parent.piece.pixel_from_world * map.transform.matrix();
            child.piece.mass *= map.probability;
            child.piece.color_gain = std::min(child.memory / viewport_.span, 1.0);
            child.piece.color_base += (parent.piece.color_gain - child.piece.color_gain) * map.color;
            push_if_visible(child);
        }
    }

    const Ifs* system_;
    Box bounds_;
    Viewport viewport_;
    Box screen_;
    std::priority_queue<Candidate> open_;
    double settled_mass_ = 0;
};

} // namespace

double mass_of(const std::vector<Piece>& pieces) {
    return std::accumulate(pieces.begin(), pieces.end(), 0.0,
                           [](double sum, const Piece& piece) { return sum + piece.mass; });
}

std::vector<Piece> cut_into_pieces(const Ifs& system, const Box& bounds, const Viewport& viewport) {
    return PieceFinder(system, bounds, viewport).cut();
}

} // namespace fernlight
