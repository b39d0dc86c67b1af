#include "models/petri/random_net.hpp"

#include "models/petri/net_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <utility>

namespace fernlight::petri {
namespace {

Tokens nudged(Tokens weight, Random& random) {
    const double step = std::max(std::round(weight * random.between(0.02, 0.15)), 1.0);
    const double moved = weight + (weight == 1 || random.chance(0.5) ? step : -step);
    return static_cast<Tokens>(std::min<double>(moved, max_weight));
}

/// A constant that appears on several arcs usually has one meaning, so its copies are usually changed
/// together.
void change_weight(Net& net, Random& random) {
    Arc* arc = nullptr;
    for (int tries = 0; tries < 8 && (arc == nullptr || (arc->weight == 1 && arc->formula.empty()));
         ++tries) {
        arc = &net.arcs[random.below(net.arcs.size())];
    }
    if (!arc->formula.empty()) {
        arc->formula = fmt::format("({}) / 16 * {}", arc->formula, random.chance(0.5) ? 15 : 17);
        return;
    }
    const Tokens before = arc->weight;
    arc->weight = nudged(before, random);
    if (before > 3 && random.chance(0.7)) {
        for (Arc& other : net.arcs) {
            other.weight = other.weight == before ? arc->weight : other.weight;
        }
    }
}

void add_if_new(Net& net, const Arc& arc) {
    if (net.arcs.size() < max_arcs && std::ranges::none_of(net.arcs, [&](const Arc& other) {
            return other.kind == arc.kind && other.place == arc.place && other.transition == arc.transition;
        })) {
        net.add_arc(arc);
    }
}

Arc take_arc(Net& net, Random& random) {
    const auto taken = net.arcs.begin() + static_cast<std::ptrdiff_t>(random.below(net.arcs.size()));
    Arc arc = *taken;
    net.arcs.erase(taken);
    return arc;
}

void swap_transitions(Net& net, int a, int b) {
    std::swap(net.transitions[a], net.transitions[b]);
    for (Arc arc : std::exchange(net.arcs, {})) {
        if (arc.transition == a || arc.transition == b) {
            arc.transition = a + b - arc.transition;
        }
        net.add_arc(std::move(arc));
    }
}

/// The map that a folding net computes, in units of the figure's size. A point goes to `turn * point -
/// shift`, mirrored into the first quadrant.
struct Folding {
    static constexpr double escape = 1.3;

    std::complex<double> turn;
    std::complex<double> shift;

    /// Returns the natural logarithm of the total magnification before the point escapes.
    double depth_of(std::complex<double> point) const {
        int rounds = 0;
        for (; rounds < 40 && std::max(point.real(), point.imag()) < escape; ++rounds) {
            const auto [low, high] = std::minmax({point.real(), point.imag()});
            point = turn * std::complex(high, low) - shift;
            point = {std::abs(point.real()), std::abs(point.imag())};
        }
        return rounds * std::log(std::abs(turn));
    }

    /// Points that take long to escape lie near the figure. With too few of them the picture is dust, and
    /// with too many it is a solid area.
    bool has_good_coverage() const {
        constexpr int side = 24;
        int deep = 0;
        for (int column = 0; column < side; ++column) {
            for (int row = 0; row <= column; ++row) {
                const double depth = depth_of(std::complex(column + 0.6, row + 0.4) * (escape / side));
                if (depth > (column + 2 < side ? 10 : 3)) {
                    return false;
                }
                deep += depth > 3.8 ? 1 : 0;
            }
        }
        return deep > 30 && deep < 90;
    }
};

Folding random_folding(Random& random) {
    while (true) {
        const double stretch = random.between(1.3, 1.75);
        const double angle = random.between(0.08, 1.5);
        const std::complex<double> shift{random.between(0.1, 1.6), random.between(0.1, 1.6)};
        if (const Folding folding{std::polar(stretch, angle), (stretch - 1) * shift};
            folding.has_good_coverage()) {
            return folding;
        }
    }
}

} // namespace

Net mutant_of(Net net, Random& random) {
    if (net.places.empty()) {
        return net;
    }
    const auto place = static_cast<int>(random.below(net.places.size()));
    const auto transition = static_cast<int>(random.below(net.transitions.size()));
    const double choice = net.arcs.empty() ? 1 : random.unit();
    if (choice < 0.45) {
        change_weight(net, random);
    } else if (choice < 0.55) {
        swap_transitions(net, transition, static_cast<int>(random.below(net.transitions.size())));
    } else if (choice < 0.65) {
        take_arc(net, random);
    } else if (choice < 0.8) {
        Arc arc = take_arc(net, random);
        arc.place = place;
        add_if_new(net, arc);
    } else {
        add_if_new(net, {static_cast<ArcKind>(random.below(3)), place, transition});
    }
    return net;
}

Net random_folding_net(Random& random) {
    constexpr double unit = 256;
    constexpr double reach = 1e8;
    const auto [turn, shift] = random_folding(random);
    const long along = std::lround(unit * turn.real());
    const long across = std::lround(unit * turn.imag());
    const auto tokens = [&](double length) { return 100'000 * std::lround(reach * length / 1e5); };
    return parse_net(fmt::format(R"(
        turn + {0} x + {0} y -> turn + {1} u + {2} u' + {3} v
        turn + {0} x -> turn + {1} u + {2} v
        turn + {0} y -> turn + {1} u + {2} v
        turn -> fold + {4} u' + {5} v'
        fold + u + u' -> fold
        fold + v + v' -> fold
        fold + u -> fold + x
        fold + u' -> fold + x
        fold + v -> fold + y
        fold + v' -> fold + y
        fold + !{6} x + !{6} y -> turn + rounds)",
                                 unit, along, across, along + across, tokens(shift.real()),
                                 tokens(shift.imag()), tokens(Folding::escape)));
}

MarkedNet random_forbidding_net(Random& random) {
    const std::size_t corners = 4 + random.below(4);
    const std::size_t forbidden = random.below(corners);
    const std::size_t also_forbidden = random.chance(0.5) ? forbidden : random.below(corners);
    MarkedNet marked;
    for (std::size_t corner = 0; corner < corners; ++corner) {
        marked.net.add_place({fmt::format("p{}", corner + 1), {}});
    }
    for (std::size_t to = 0; to < corners; ++to) {
        for (std::size_t from = 0; from < corners; ++from) {
            const std::size_t turn = (to + corners - from) % corners;
            if (turn != forbidden && turn != also_forbidden) {
                const int transition = marked.net.add_transition("");
                marked.net.add_arc({ArcKind::input, static_cast<int>(from), transition});
                marked.net.add_arc({ArcKind::output, static_cast<int>(to), transition});
            }
        }
    }
    marked.marking.resize(corners);
    marked.marking.front() = 1;
    return marked;
}

} // namespace fernlight::petri
