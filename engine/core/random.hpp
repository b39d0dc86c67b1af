#pragma once

#include <cstddef>
#include <cstdint>

namespace fernlight {

/// SplitMix64 (Steele, Lea and Flood). Unlike the standard distributions, it gives the same numbers with
/// every standard library. Saved seeds rely on that.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    std::uint64_t bits() {
        std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15ULL;
        mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9ULL;
        mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EBULL;
        return mixed ^ (mixed >> 31U);
    }

    /// In [0, 1).
    double unit() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }
    double between(double low, double high) { return low + (high - low) * unit(); }
    std::size_t below(std::size_t count) { return bits() % count; }
    bool chance(double probability) { return unit() < probability; }

private:
    std::uint64_t state_;
};

} // namespace fernlight
