#include "search/figure/test_problems.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/automaton/regex.hpp"
#include "models/lines/tracer.hpp"
#include "search/figure/learn_figure.hpp"

#include <algorithm>
#include <map>

namespace fernlight::search {
namespace {

bool segments_cross(const Segment& a, const Segment& b) {
    const auto separates = [](const Segment& line, const Segment& other) {
        return over(other.from - line.from, line.span()).y * over(other.to - line.from, line.span()).y <
               -1e-9;
    };
    return separates(a, b) && separates(b, a);
}

bool is_valid_generator(std::span<const rgs::Vector> generator) {
    return std::ranges::all_of(generator, [&](const rgs::Vector& one) {
        return one.segment.length() > 0.15 && one.segment.length() < 0.8 &&
               std::ranges::none_of(
                   generator,
                   [&](const rgs::Vector& other) { return segments_cross(one.segment, other.segment); });
    });
}

std::vector<Segment> test_curve(std::size_t count, Random& random) {
    std::vector<Segment> curve;
    for (Point reached(0); curve.size() < count; reached = curve.back().to) {
        const double along =
            (static_cast<double>(curve.size() + 1) + random.between(-0.6, 0.6)) / static_cast<double>(count);
        const double across = random.between(0.08, 0.4) * (random.chance(0.5) ? 1 : -1);
        curve.push_back({reached, curve.size() + 1 == count ? Point(1, 0) : Point(along, across)});
    }
    return curve;
}

std::vector<Segment> test_tree(std::size_t count, Random& random) {
    const Point fork(random.between(0.3, 0.7), 0);
    std::vector<Segment> tree{{{0, 0}, fork}, {fork, {1, 0}}};
    while (tree.size() < count) {
        const Point root = random.chance(0.5) ? fork : Point(1, 0);
        const double degrees = random.between(12, 100) * (random.chance(0.5) ? 1 : -1);
        tree.push_back({root, root + random.between(0.25, 0.7) * direction(degrees)});
    }
    return tree;
}

bool has_all_of(std::span<const Segment> figure, std::span<const Segment> other, double tolerance) {
    const auto key = [](const Segment& segment) { return glm::dot(segment.at(0.5), {0.8, 0.6}); };
    std::multimap<double, Segment> sorted;
    for (const Segment& segment : figure) {
        sorted.emplace(key(segment), segment);
    }
    const auto near = [&](const Segment& a, const Segment& b) {
        return std::max(glm::distance(a.from, b.from), glm::distance(a.to, b.to)) <= tolerance;
    };
    return std::ranges::all_of(other, [&](const Segment& wanted) {
        return std::any_of(sorted.lower_bound(key(wanted) - tolerance),
                           sorted.upper_bound(key(wanted) + tolerance), [&](const auto& found) {
                               return near(wanted, found.second) || near(wanted.reversed(), found.second);
                           });
    });
}

} // namespace

rgs::System random_test_system(Random& random) {
    const bool grows = random.chance(0.5);
    const std::size_t count = grows ? 3 + random.below(4) : 2 + random.below(5);
    const double size = std::pow(10, random.between(-1, 3));
    const Point start = size * Point(random.between(-2, 2), random.between(-2, 2));
    rgs::System system{{{{start, start + size * direction(random.between(0, 360))}}}};
    system.automaton = automaton_from_regex(grows && random.chance(0.6) ? "(.[^12]*)?" : ".*", count);
    do {
        system.generator.clear();
        for (const Segment& segment : grows ? test_tree(count, random) : test_curve(count, random)) {
            system.generator.push_back(
                {!grows && random.chance(0.2) ? segment.reversed() : segment, random.chance(0.2)});
        }
    } while (!is_valid_generator(system.generator));
    return system;
}

std::vector<Segment> figure_of(const rgs::System& system, int depth) {
    const lines::Derivation derivation = rgs::Deriver(system).derive(depth);
    std::vector<Segment> figure;
    trace_all(lines::Tracer(derivation, 0),
              [&](const lines::Stroke& stroke) { figure.push_back(stroke.segment); });
    return figure;
}

std::vector<Segment> shuffled_and_rounded(std::vector<Segment> figure, Random& random) {
    for (std::size_t left = figure.size(); left > 0; --left) {
        Segment& segment = figure[left - 1];
        std::swap(segment, figure[random.below(left)]);
        segment = random.chance(0.5) ? segment.reversed() : segment;
        for (double* number : {&segment.from.x, &segment.from.y, &segment.to.x, &segment.to.y}) {
            *number = parse_real(fmt::format("{:.5g}", *number)).value_or(0);
        }
    }
    return figure;
}

bool is_recovered(const rgs::System& system, int depth, Random& random) {
    try {
        const LearnedSystem found = learn_figure(shuffled_and_rounded(figure_of(system, depth), random));
        const std::vector<Segment> expected = figure_of(system, depth + 1);
        Box box;
        for (const Segment& segment : expected) {
            box.include({segment.to, 0});
        }
        const std::vector<Segment> redrawn = figure_of(found.system, found.depth + 1);
        const double tolerance = 2e-3 * box.radius();
        return redrawn.size() == expected.size() && has_all_of(redrawn, expected, tolerance) &&
               has_all_of(expected, redrawn, tolerance);
    } catch (const Error&) {
        return false;
    }
}

} // namespace fernlight::search
