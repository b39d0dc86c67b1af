#include "models/rgs/random_system.hpp"

#include "models/automaton/regex.hpp"
#include "models/lines/pattern.hpp"

#include <algorithm>

namespace fernlight::rgs {
namespace {

System random_curve(Random& random) {
    const std::size_t count = 2 + random.below(4);
    std::vector<Point> joints{{0, 0}};
    for (std::size_t i = 1; i < count; ++i) {
        const double along =
            (static_cast<double>(i) + random.between(-0.5, 0.5)) / static_cast<double>(count);
        joints.emplace_back(along, random.between(-0.42, 0.42));
    }
    joints.emplace_back(1, 0);
    const bool symmetric = count > 2 && random.chance(0.6);
    const double side = random.chance(0.5) ? 1 : -1;
    for (std::size_t i = 1; symmetric && 2 * i < count; ++i) {
        joints[count - i] = {1 - joints[i].x, side * joints[i].y};
    }
    if (symmetric && count % 2 == 0) {
        joints[count / 2] = {0.5, side > 0 ? joints[count / 2].y : 0};
    }
    System system{.automaton = Automaton::universal(count)};
    for (std::size_t i = 0; i < count; ++i) {
        const Segment segment{joints[i], joints[i + 1]};
        const bool backward = !symmetric && random.chance(0.3);
        system.generator.push_back(
            {backward ? segment.reversed() : segment, !symmetric && random.chance(0.2)});
    }
    return system;
}

System random_tree(Random& random) {
    const Point fork(random.between(0.45, 0.75), 0);
    System system{{{{{0, 0}, {0, 1}}}}, {{{{0, 0}, fork}}, {{fork, {1, 0}}}}};
    const auto branch = [&](Point root, double degrees, double length) {
        system.generator.push_back({{root, root + length * direction(degrees)}, random.chance(0.4)});
    };
    branch({1, 0}, random.between(5, 40), random.between(0.6, 0.78));
    branch({1, 0}, -random.between(15, 55), random.between(0.5, 0.7));
    if (random.chance(0.6)) {
        branch(fork, random.between(35, 70), random.between(0.3, 0.5));
    }
    system.automaton = automaton_from_regex("(.[^12]*)?", system.generator.size());
    return system;
}

/// Moves every vector end that lies at `from`, so that connected vectors stay connected.
void move_joint(std::vector<Vector>& generator, Point from, Point to) {
    for (Vector& vector : generator) {
        for (Point* end : {&vector.segment.from, &vector.segment.to}) {
            *end = glm::distance(*end, from) <= lines::same_point ? to : *end;
        }
    }
}

} // namespace

System random_system(Random& random) {
    const bool tree = random.chance(0.3);
    while (true) {
        System system = tree ? random_tree(random) : random_curve(random);
        const double dimension = dimension_of(system).value_or(0);
        if (!first_not_shrinking(system.generator) && dimension > 1.25 && dimension < 1.9) {
            return system;
        }
    }
}

std::vector<Vector> mutated(const std::vector<Vector>& generator, Random& random) {
    const bool grows = lines::covers_base(segments_of(generator));
    for (int attempt = 0; attempt < 100; ++attempt) {
        std::vector<Vector> mutant = generator;
        for (const Vector& vector : generator) {
            for (const Point joint : {vector.segment.from, vector.segment.to}) {
                const Point step(random.between(-0.04, 0.04),
                                 grows && joint.y == 0 ? 0 : random.between(-0.04, 0.04));
                if (joint != Point(0, 0) && joint != Point(1, 0)) {
                    move_joint(mutant, joint, joint + step);
                }
            }
        }
        if (!first_not_shrinking(mutant)) {
            return mutant;
        }
    }
    return generator;
}

} // namespace fernlight::rgs
