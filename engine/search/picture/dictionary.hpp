#pragma once

#include "search/picture/pyramid.hpp"

#include <map>

namespace fernlight::search {

/// The squares that stand for all others. Two match if their moments do, under one of the eight symmetries
/// and whatever their sizes: those up to order 7 each way, or as many as the smaller has, and the spread of
/// the finer detail. By Parseval's theorem, that distance is the one between their 8×8 thumbnails, so it is
/// found there.
class Dictionary {
public:
    static constexpr int moment_levels = 3;

    /// `tolerance` is a root mean square difference of channels from 0 to 1. The pyramid must outlive it.
    Dictionary(const Pyramid& pyramid, double tolerance);

    std::size_t size() const { return entries_.size(); }
    const Square& operator[](int symbol) const { return entries_[symbol].square; }

    /// The nearest entry within the tolerance; but `favourite`, unturned, if that is within it. The ground
    /// matches only the ground.
    std::optional<quadtree::Tile> match(const Square& square, int favourite) const;

    quadtree::Tile add(const Square& square);

    /// How many levels of a square its moments describe.
    int levels_known(const Square& square) const {
        return std::min(pyramid_->levels() - square.level, moment_levels);
    }

private:
    struct Entry {
        Square square;
        /// At each level, the deviation of the thumbnail, and of what is finer. No symmetry changes them.
        std::array<glm::vec2, moment_levels + 1> deviations{};
    };

    Entry entry_for(const Square& square) const;
    /// Improves `best` if this symbol is nearer than `bound`, which is a squared distance.
    void compare(const Entry& entry, int symbol, quadtree::Turn turns, float& bound,
                 std::optional<quadtree::Tile>& best) const;

    const Pyramid* pyramid_;
    float tolerance_;
    std::vector<Entry> entries_;
    std::vector<std::vector<int>> by_lightness_;
    std::optional<int> ground_;
};

} // namespace fernlight::search
