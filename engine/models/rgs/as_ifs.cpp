#include "models/rgs/as_ifs.hpp"

#include "core/error.hpp"
#include "models/lines/pattern.hpp"

#include <algorithm>

namespace fernlight::rgs {
namespace {

/// Returns the vector to which `map` takes the vector from (0, 0) to (1, 0). `number` names the map in
/// errors.
Vector vector_of(const Map& map, std::size_t number) {
    const Point across(map.transform.linear[0]);
    const Point up(map.transform.linear[1]);
    const bool mirrored = across.x * up.y < across.y * up.x;
    const Point expected = times(across, {0, mirrored ? -1 : 1});
    if (glm::distance(up, expected) > 2e-3 || glm::length(across) == 0) {
        fail("map {} is not a similarity: it scales one direction more than another, which a vector cannot "
             "express",
             number);
    }
    if (glm::length(across) >= 1) {
        fail("map {} does not shrink, but every vector of a generator must shrink", number);
    }
    const Point offset(map.transform.offset);
    return {{offset, offset + across}, mirrored};
}

Point fixed_point_of(const Vector& map) {
    Point point(0);
    for (int step = 0; step < 5000; ++step) {
        point = map.to_parent(point);
    }
    return point;
}

System system_on(const Segment& base, std::span<const Vector> maps) {
    System system{{{base}}, {}, Automaton::universal(maps.size())};
    const Vector frame{base};
    for (const Vector& map : maps) {
        system.generator.push_back(
            {{frame.to_local(map.to_parent(base.from)), frame.to_local(map.to_parent(base.to))},
             map.mirrored});
    }
    return system;
}

} // namespace

Ifs ifs_of(const System& system) {
    const Vector& frame = system.initiator.front();
    const double power =
        dimension_of({{}, system.generator, Automaton::universal(system.generator.size())}).value_or(1);
    Ifs ifs;
    for (const Vector& vector : system.generator) {
        const auto image = [&](Point point) {
            return glm::dvec3(frame.to_parent(vector.to_parent(frame.to_local(point))), 0);
        };
        const glm::dvec3 offset = image({0, 0});
        ifs.maps.push_back({{{image({1, 0}) - offset, image({0, 1}) - offset, glm::dvec3(0)}, offset},
                            std::pow(vector.segment.length(), power)});
    }
    return normalized(std::move(ifs));
}

Automaton words_of_attractor(const System& system) {
    std::vector<int> covering;
    for (int letter = 0; letter < std::ssize(system.generator); ++letter) {
        if (lines::lies_on_base(system.generator[letter].segment)) {
            covering.push_back(letter);
        }
    }
    return lines::covers_base(segments_of(system.generator)) ? with_prefixes(system.automaton, covering)
                                                             : system.automaton;
}

System system_of(const Ifs& ifs) {
    if (ifs.dimension != 2 || ifs.maps.size() > max_vectors) {
        fail("only a 2D system of up to {} maps can become a generation system", max_vectors);
    }
    std::vector<Vector> maps;
    std::vector<Point> fixed;
    fixed.reserve(ifs.maps.size());
    for (const Map& map : ifs.maps) {
        fixed.push_back(fixed_point_of(maps.emplace_back(vector_of(map, maps.size() + 1))));
    }
    // Every initiator has the same limit. One that makes the generator a connected curve looks best at low
    // depths.
    const Point farthest =
        std::ranges::max(fixed, {}, [&](Point point) { return glm::distance(point, fixed[0]); });
    const Segment widest{fixed[0], farthest == fixed[0] ? farthest + Point(1, 0) : farthest};
    for (const Segment& base : {Segment{{0, 0}, {1, 0}}, Segment{fixed[0], fixed.back()},
                                Segment{fixed[0], maps.back().to_parent(fixed[0])}}) {
        if (System system = system_on(base, maps); base.length() > 0 && as_curve(system.generator)) {
            return system;
        }
    }
    return system_on(widest, maps);
}

} // namespace fernlight::rgs
