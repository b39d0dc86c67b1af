#include "support/figures.hpp"

#include "scene/lines/keys.hpp"
#include "scene/lines/rgs_layer.hpp"
#include "scene/lines/rgs_value.hpp"
#include "support/systems.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <complex>
#include <numbers>
#include <set>

namespace fernlight::test {
namespace {

using Complex = std::complex<double>;

Complex applied(const rgs::Vector& vector, Complex point) {
    const Complex from(vector.segment.from.x, vector.segment.from.y);
    const Complex to(vector.segment.to.x, vector.segment.to.y);
    return from + (to - from) * (vector.mirrored ? std::conj(point) : point);
}

struct ReferenceTurtle {
    Complex place;
    int turns = 0;
    double degrees = 0;
    double step = 1;
    int side = 1;
};

} // namespace

PreparedScene line_scene(std::string_view kind, std::string_view keys, std::string_view more_keys, int seed) {
    return scene_of(fmt::format("seed = {}\n[[layer]]\n{}\n{}\nkind = '{}'\n[finish]\nglow = 0\n", seed, keys,
                                more_keys, kind));
}

PreparedScene line_scene(const rgs::System& system, double depth) {
    Layer layer{&rgs_kind()};
    store_rgs(layer.settings, system);
    layer.settings.set(keys::growth.depth, depth);
    return prepare({{}, {layer}});
}

const LineModel& line_model(const PreparedScene& scene) {
    return dynamic_cast<const LineModel&>(*scene.models.front());
}

Segments traced(const PreparedScene& scene, double time) {
    const lines::Drawing drawing =
        line_model(scene).drawing_at(scene.scene.layers.front().settings, time, {}, {});
    Segments segments;
    trace_all(
        lines::Tracer(*drawing.derivation, drawing.seed, {.reveal = drawing.reveal, .wind = drawing.wind}),
        [&](const lines::Stroke& stroke) {
            if (stroke.ink > 0.01) {
                segments.push_back(stroke.segment);
            }
        });
    return segments;
}

Automaton arbitrary_automaton(std::size_t states, std::size_t letters, Random& random) {
    Automaton automaton{std::vector(states, std::vector<int>(letters)), {}};
    for (std::vector<int>& row : automaton.next) {
        std::ranges::generate(row, [&] { return random.below(states); });
        automaton.accepting.push_back(random.chance(0.6));
    }
    return automaton;
}

rgs::System arbitrary_rgs(Random& random) {
    const auto anywhere = [&] { return Point(random.between(0.3, 0.7), random.between(-0.3, 0.3)); };
    const std::size_t count = 2 + random.below(3);
    const bool is_curve = random.chance(0.5);
    rgs::System system{
        {{{anywhere(), 3.0 * anywhere() + 1.0}, random.chance(0.5)}, {{anywhere(), -anywhere()}}}};
    Point reached(0);
    for (std::size_t i = 0; i < count; ++i) {
        const Segment segment{is_curve ? reached : anywhere(), i + 1 == count ? Point(1, 0) : anywhere()};
        reached = segment.to;
        system.generator.push_back({random.chance(0.3) ? segment.reversed() : segment, random.chance(0.3)});
    }
    system.automaton = arbitrary_automaton(1 + random.below(4), count, random);
    system.automaton.accepting[0] = true;
    return system;
}

std::vector<std::vector<int>> all_words(std::size_t letters, int longest) {
    std::vector<std::vector<int>> words{{}};
    for (std::size_t i = 0; std::ssize(words[i]) < longest; ++i) {
        for (std::size_t letter = 0; letter < letters; ++letter) {
            std::vector<int> longer = words[i];
            longer.push_back(static_cast<int>(letter));
            words.push_back(longer);
        }
    }
    return words;
}

Segments reference_rgs(const rgs::System& system, int depth) {
    std::vector<std::vector<int>> words = all_words(system.generator.size(), depth);
    std::erase_if(words, [&](const std::vector<int>& word) { return !system.automaton.accepts(word); });
    std::set<std::vector<int>> ancestors;
    for (const std::vector<int>& word : words) {
        for (auto letter = word.begin(); letter != word.end(); ++letter) {
            ancestors.emplace(letter + 1, word.end());
        }
    }
    std::erase_if(words, [&](const std::vector<int>& word) { return ancestors.contains(word); });
    Segments segments;
    for (const rgs::Vector& start : system.initiator) {
        for (const std::vector<int>& word : words) {
            std::array<Complex, 2> ends{0, 1};
            for (Complex& end : ends) {
                for (const int letter : word) {
                    end = applied(system.generator[letter], end);
                }
                end = applied(start, end);
            }
            segments.push_back({{ends[0].real(), ends[0].imag()}, {ends[1].real(), ends[1].imag()}});
        }
    }
    return segments;
}

Segments reference_turtle(std::string axiom, const std::map<char, std::string>& rules, int divisions,
                          int depth) {
    for (int level = 0; level < depth; ++level) {
        std::string rewritten;
        for (const char letter : axiom) {
            rewritten += rules.contains(letter) ? rules.at(letter) : std::string(1, letter);
        }
        axiom = rewritten;
    }
    Segments segments;
    std::vector<ReferenceTurtle> stack(1);
    for (std::size_t i = 0; i < axiom.size(); ++i) {
        ReferenceTurtle& turtle = stack.back();
        const char letter = axiom[i];
        const Complex before = turtle.place;
        switch (letter) {
        case 'F':
        case 'G':
            turtle.place += std::polar(turtle.step, 2 * std::numbers::pi * turtle.turns / divisions);
            break;
        case 'D':
        case 'M': turtle.place += std::polar(turtle.step, std::numbers::pi * turtle.degrees / 180); break;
        case '+': turtle.turns += turtle.side; break;
        case '-': turtle.turns -= turtle.side; break;
        case '|': turtle.turns += divisions / 2; break;
        case '!': turtle.side = -turtle.side; break;
        case '\\': turtle.degrees += turtle.side * (axiom[++i] - '0'); break;
        case '/': turtle.degrees -= turtle.side * (axiom[++i] - '0'); break;
        case 'I': turtle.step /= std::sqrt(axiom[i += 2] - '0'); break;
        case 'Q': turtle.step *= std::sqrt(axiom[++i] - '0'); break;
        case '[': stack.push_back(turtle); break;
        case ']': stack.pop_back(); break;
        default: break;
        }
        if (letter == 'F' || letter == 'D') {
            segments.push_back(
                {{before.real(), before.imag()}, {stack.back().place.real(), stack.back().place.imag()}});
        }
    }
    return segments;
}

bool same_segments(const Segments& a, const Segments& b, double tolerance) {
    const auto key = [](const Segment& one) {
        return one.from.x + one.to.x + 0.37 * (one.from.y + one.to.y);
    };
    std::multimap<double, Segment> open;
    for (const Segment& one : b) {
        open.emplace(key(one), one);
    }
    const auto apart = [](const Segment& one, const Segment& other) {
        return std::min(std::max(glm::distance(one.from, other.from), glm::distance(one.to, other.to)),
                        std::max(glm::distance(one.from, other.to), glm::distance(one.to, other.from)));
    };
    return a.size() == b.size() && std::ranges::all_of(a, [&](const Segment& one) {
               const auto end = open.upper_bound(key(one) + 3 * tolerance);
               const auto found =
                   std::ranges::min_element(open.lower_bound(key(one) - 3 * tolerance), end, {},
                                            [&](const auto& other) { return apart(one, other.second); });
               if (found == end || apart(one, found->second) > tolerance) {
                   return false;
               }
               open.erase(found);
               return true;
           });
}

double distance_from(Point point, const Segment& segment) {
    const double x = segment.to.x - segment.from.x;
    const double y = segment.to.y - segment.from.y;
    const double dx = point.x - segment.from.x;
    const double dy = point.y - segment.from.y;
    const double share = std::clamp((dx * x + dy * y) / (x * x + y * y + 1e-300), 0.0, 1.0);
    return std::hypot(dx - share * x, dy - share * y);
}

double distance_between(const Segments& a, const Segments& b) {
    double farthest = 0;
    for (const auto& [own, others] : {std::pair(&a, &b), {&b, &a}}) {
        for (const Segment& segment : *own) {
            for (const Point point : {segment.from, segment.at(0.5), segment.to}) {
                double nearest = HUGE_VAL;
                for (auto other = others->begin(); other != others->end() && nearest > farthest; ++other) {
                    nearest = std::min(nearest, distance_from(point, *other));
                }
                farthest = std::max(farthest, nearest);
            }
        }
    }
    return farthest;
}

} // namespace fernlight::test
