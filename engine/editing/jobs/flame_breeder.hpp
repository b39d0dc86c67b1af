#pragma once

#include "core/job.hpp"
#include "models/flame/flame.hpp"

#include <deque>

namespace fernlight {

/// Fills a grid with new flames, one at a time in the background. Favourites are never replaced.
class FlameBreeder {
public:
    struct Slot {
        std::optional<flame::Flame> flame;
        bool favourite = false;
    };

    explicit FlameBreeder(std::size_t slots) : slots_(slots) {}

    void randomize(std::uint64_t seed);
    void mutate(const flame::Flame& parent, std::uint64_t seed);
    /// Each child has a favourite as one parent. The other parent is another favourite, or `mate` if there is
    /// only one.
    void cross(const flame::Flame& mate, std::uint64_t seed);

    /// Call it every frame. Rethrows an error of the background work.
    void update();

    std::vector<Slot>& slots() { return slots_; }
    bool has_favourites() const;
    bool busy() const { return job_.busy() || !waiting_.empty(); }

private:
    using Generator = std::function<flame::Flame(Random&)>;

    void refill(Generator generator, std::uint64_t seed);

    std::vector<Slot> slots_;
    std::deque<std::size_t> waiting_;
    Generator generator_;
    Random seeds_{0};
    Job<std::pair<std::size_t, flame::Flame>> job_;
};

} // namespace fernlight
