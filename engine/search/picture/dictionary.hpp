#pragma once

#include "search/picture/pyramid.hpp"

#include <map>

namespace fernlight::search {

/// The squares of a picture that represent all its other squares. Two squares of any sizes match if their
/// moments agree under one of the eight symmetries. The comparison uses the moments up to order 7 in x and y,
/// or as many as the smaller square has, and the spread of the finer detail. By Parseval's theorem, that
/// distance equals the distance between the squares' 8×8 thumbnails, so it is computed from the thumbnails.
class Dictionary {
public:
    static constexpr int moment_levels = 3;

    /// `tolerance` is a root-mean-square difference of channels that run from 0 to 1. The pyramid must
    /// outlive the dictionary.
    Dictionary(const Pyramid& pyramid, double tolerance);

    std::size_t size() const { return entries_.size(); }
    const Square& operator[](int symbol) const { return entries_[symbol].square; }

    /// Returns the nearest entry within the tolerance, but prefers the entry `favourite`, without a turn, if
    /// that is within the tolerance. A background square matches only the background.
    std::optional<quadtree::Tile> match(const Square& square, int favourite) const;

    quadtree::Tile add(const Square& square);

    /// Returns how many levels of a square its moments describe.
    int levels_known(const Square& square) const {
        return std::min(pyramid_->levels() - square.level, moment_levels);
    }

private:
    struct Entry {
        Square square;
        /// At each level, the standard deviations of the thumbnail and of the finer detail. They are the same
        /// under every symmetry.
        std::array<glm::vec2, moment_levels + 1> deviations{};
    };

    Entry entry_for(const Square& square) const;
    /// Updates `best` and `bound` if the squared distance to `symbol` is less than `bound`.
    void compare(const Entry& entry, int symbol, quadtree::Turn turns, float& bound,
                 std::optional<quadtree::Tile>& best) const;

    const Pyramid* pyramid_;
    float tolerance_;
    std::vector<Entry> entries_;
    std::vector<std::vector<int>> by_lightness_;
    std::optional<int> background_;
};

} // namespace fernlight::search
