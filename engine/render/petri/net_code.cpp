#include "render/petri/net_code.hpp"

#include "shaders/shared.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

namespace fernlight {
namespace {

using petri::Effect;
using petri::Guard;
using petri::Rule;
using Terms = std::vector<std::string>;

static_assert(shader::max_tokens == petri::max_tokens && petri::max_nodes_of_a_kind <= shader::map_capacity);

/// A rival of a transition is another transition that its firing may enable. If all rivals together have more
/// guards than this, a burst stops at every bound of a place instead, which needs less code.
constexpr std::size_t max_rival_terms = 1500;

/// Returns `function(a, function(b, c))`, or `otherwise` if there are no terms.
std::string folded(std::string_view function, const Terms& terms, std::string_view otherwise) {
    if (terms.size() < 2) {
        return terms.empty() ? std::string(otherwise) : terms.front();
    }
    const auto middle = terms.begin() + std::ssize(terms) / 2;
    return fmt::format("{}({}, {})", function, folded(function, {terms.begin(), middle}, ""),
                       folded(function, {middle, terms.end()}, ""));
}

const Effect* effect_on(const Rule& rule, int place) {
    const auto found = std::ranges::find(rule.effects, place, &Effect::place);
    return found == rule.effects.end() ? nullptr : &*found;
}

/// Whether firing `rule` may take the tokens in the guard's place across its bound, in the given direction.
bool may_cross(const Rule& rule, const Guard& guard, bool downward) {
    const Effect* effect = effect_on(rule, guard.place);
    return effect != nullptr && (effect->varies || (effect->change < 0) == downward);
}

class NetWriter {
public:
    /// In `rules`, the rules of the dual net follow those of the net, from index `first_of_dual`.
    NetWriter(petri::Rules rules, std::size_t places, std::size_t first_of_dual)
        : rules_(std::move(rules)), places_(static_cast<int>(places)), first_of_dual_(first_of_dual) {
        code_.quads = (places_ + 3) / 4;
        declare_marking();
        write_guards();
        write_firing();
    }

    template <typename... Args>
    void line(fmt::format_string<Args...> format, Args&&... args) {
        const std::string text = fmt::format(format, std::forward<Args>(args)...);
        code_.cost += 2 * static_cast<int>(std::ranges::count(text, '(') + std::ranges::count(text, '&') / 2);
        body_ += text + "\n";
    }

    /// Returns a literal, or the name of a register if the number can vary.
    std::string number(std::int32_t value, bool varies) {
        if (!varies) {
            return std::to_string(value);
        }
        code_.numbers.push_back(value);
        return fmt::format("n{}", code_.numbers.size() - 1);
    }

    void write_bursts(bool only_earlier_rivals) {
        const std::vector<std::vector<std::size_t>> rivals = rivals_of_each(only_earlier_rivals);
        std::size_t terms = 0;
        for (const std::vector<std::size_t>& some : rivals) {
            for (const std::size_t rival : some) {
                terms += rules_[rival].guards.size();
            }
        }
        line("int burst_length(int choice) {{\n    int times = 1;");
        if (terms > max_rival_terms) {
            write_nearest_bounds();
        }
        for (std::size_t t = 0; t < rules_.size(); ++t) {
            const Terms ends = terms > max_rival_terms ? ends_at_any_bound(t) : ends_of_burst(t, rivals[t]);
            line("    times = mix(times, {}, choice == {});", folded("min", ends, "never"), t);
        }
        line("    return times;\n}}");
    }

    /// Writes `most_times`: more firings than that overflow a place, even if it starts empty.
    void write_most_times() {
        line("int most_times(int choice) {{\n    int most = max_tokens;");
        for (std::size_t t = 0; t < rules_.size(); ++t) {
            petri::Tokens gain = 1;
            for (const Effect& effect : rules_[t].effects) {
                gain = std::max(gain, effect.change);
            }
            if (const bool varies = std::ranges::any_of(rules_[t].effects, &Effect::varies);
                varies || gain > 1) {
                line("    most = mix(most, {}, choice == {});", number(petri::max_tokens / gain, varies), t);
            }
        }
        line("    return most;\n}}");
    }

    NetCode finish() && {
        std::string declarations;
        std::string loads;
        for (std::size_t i = 0; i < code_.numbers.size(); ++i) {
            declarations += fmt::format("int n{};\n", i);
            loads += fmt::format(" n{0} = from[{0}];", i);
        }
        code_.glsl = fmt::format("{}#define LOAD_NUMBERS(from){}\n{}", declarations, loads, body_);
        code_.cost += 3 * static_cast<int>(rules_.size()) + 20;
        return std::move(code_);
    }

private:
    void declare_marking() {
        std::string quads;
        for (int quad = 0; quad < code_.quads; ++quad) {
            const std::string four =
                fmt::format("m{}, m{}, m{}, m{}", 4 * quad, 4 * quad + 1, 4 * quad + 2, 4 * quad + 3);
            body_ += fmt::format("int {};\n", four);
            quads += fmt::format(" DO({}, {})", quad, four);
        }
        std::string transitions;
        for (std::size_t t = 0; t < rules_.size(); ++t) {
            body_ += fmt::format("bool e{};\n", t);
            transitions += fmt::format(" DO({0}, e{0})", t);
        }
        body_ +=
            fmt::format("const int quads = {};\nconst int transitions = {};\n", code_.quads, rules_.size());
        body_ += fmt::format("#define EACH_QUAD(DO){}\n#define EACH_TRANSITION(DO){}\n", quads, transitions);
    }

    /// Each number of a guard or an effect is given one register, however often it is used.
    template <typename Part>
    std::string number_of(const Part& part, std::int32_t value) {
        const auto [known, is_new] = names_.try_emplace(&part);
        return known->second = is_new ? number(value, part.varies) : known->second;
    }

    std::string bound_of(const Guard& guard) { return number_of(guard, guard.bound); }
    std::string change_of(const Effect& effect) { return number_of(effect, effect.change); }

    std::string test_of(const Guard& guard) {
        return fmt::format("m{} {} {}", guard.place, guard.below ? "<" : ">=", bound_of(guard));
    }

    void write_guards() {
        line("void find_enabled(bool in_dual) {{");
        for (std::size_t t = 0; t < rules_.size(); ++t) {
            std::string tests = t < first_of_dual_ ? "!in_dual" : "in_dual";
            for (const Guard& guard : rules_[t].guards) {
                tests += " && " + test_of(guard);
            }
            line("    e{} = {};", t, tests);
        }
        line("}}");
    }

    void write_firing() {
        line("bool fire(int choice, int times) {{\n    uint fullest = 0u;\n    int change;");
        for (int place = 0; place < places_; ++place) {
            bool changes = false;
            bool rises = false;
            for (std::size_t t = 0; t < rules_.size(); ++t) {
                if (const Effect* effect = effect_on(rules_[t], place)) {
                    line("    change {} mix(0, {}, choice == {});", std::exchange(changes, true) ? "+=" : "=",
                         change_of(*effect), t);
                    rises = rises || effect->varies || effect->change > 0;
                }
            }
            if (changes) {
                line("    m{} += times * change;", place);
            }
            if (rises) {
                line("    fullest = max(fullest, uint(m{}));", place);
            }
        }
        line("    return fullest <= uint(max_tokens);\n}}");
    }

    /// For each transition, the other transitions that its firing may enable.
    std::vector<std::vector<std::size_t>> rivals_of_each(bool only_earlier) const {
        std::vector<std::vector<std::size_t>> rivals(rules_.size());
        for (std::size_t t = 0; t < rules_.size(); ++t) {
            const auto may_come_true = [&](const Guard& guard) {
                return may_cross(rules_[t], guard, guard.below);
            };
            for (std::size_t other = 0; other < (only_earlier ? t : rules_.size()); ++other) {
                if (other != t && std::ranges::any_of(rules_[other].guards, may_come_true)) {
                    rivals[t].push_back(other);
                }
            }
        }
        return rivals;
    }

    std::string crossing(const Effect& effect, const std::string& bound, bool downward) {
        return fmt::format("until_{}(m{}, {}, {})", downward ? "below" : "at_least", effect.place,
                           change_of(effect), bound);
    }

    /// A burst ends when one of its own guards fails, or when the last guard of a rival comes true.
    Terms ends_of_burst(std::size_t t, const std::vector<std::size_t>& rivals) {
        const Rule& rule = rules_[t];
        Terms ends;
        for (const Guard& guard : rule.guards) {
            if (may_cross(rule, guard, !guard.below)) {
                ends.push_back(crossing(*effect_on(rule, guard.place), bound_of(guard), !guard.below));
            }
        }
        for (const std::size_t rival : rivals) {
            Terms waits;
            for (const Guard& guard : rules_[rival].guards) {
                waits.push_back(may_cross(rule, guard, guard.below)
                                    ? crossing(*effect_on(rule, guard.place), bound_of(guard), guard.below)
                                    : fmt::format("mix(never, 0, {})", test_of(guard)));
            }
            ends.push_back(folded("max", waits, ""));
        }
        return ends;
    }

    void write_nearest_bounds() {
        std::vector<std::set<std::string>> bounds(static_cast<std::size_t>(places_));
        for (const Rule& rule : rules_) {
            for (const Guard& guard : rule.guards) {
                bounds[guard.place].insert(bound_of(guard));
            }
        }
        for (int place = 0; place < places_; ++place) {
            line("    int above{0} = never, below{0} = 0;", place);
            for (const std::string& bound : bounds[place]) {
                line("    above{0} = min(above{0}, mix(never, {1}, m{0} < {1}));", place, bound);
                line("    below{0} = max(below{0}, mix({1}, 0, m{0} < {1}));", place, bound);
            }
        }
    }

    Terms ends_at_any_bound(std::size_t t) {
        Terms ends;
        for (const Effect& effect : rules_[t].effects) {
            for (const bool downward : {false, true}) {
                if (effect.varies || (effect.change < 0) == downward) {
                    ends.push_back(crossing(
                        effect, fmt::format("{}{}", downward ? "below" : "above", effect.place), downward));
                }
            }
        }
        return ends;
    }

    petri::Rules rules_;
    int places_;
    std::size_t first_of_dual_;
    std::map<const void*, std::string> names_;
    std::string body_;
    NetCode code_;
};

/// Writes an expression with the functions of expression.glsl.
std::string glsl_of(const petri::Expression& expression, const Terms& variables) {
    using Operation = petri::Expression::Operation;
    static constexpr auto functions =
        std::to_array<std::string_view>({"plus", "minus", "times", "over", "modulo", "bit_and", "bit_or",
                                         "bit_xor", "shift_left", "shift_right", "min", "max", "abs"});
    if (expression.operands.empty()) {
        return expression.operation == Operation::number ? std::to_string(expression.value)
                                                         : variables[expression.value];
    }
    Terms operands;
    for (const petri::Expression& operand : expression.operands) {
        operands.push_back(glsl_of(operand, variables));
    }
    const auto index =
        static_cast<std::size_t>(expression.operation) - static_cast<std::size_t>(Operation::add);
    return fmt::format("checked_{}({})", functions[index], fmt::join(operands, ", "));
}

} // namespace

NetCode escape_code(const petri::EscapeProgram& program, const petri::Variables& variables,
                    const std::vector<int>& color_places) {
    petri::Rules rules;
    for (const petri::Rules& turn : petri::turns_of(program, variables)) {
        rules.insert(rules.end(), turn.begin(), turn.end());
    }
    NetWriter writer(std::move(rules), program.start.size(), program.net.transitions.size());
    writer.line("#define POLICY {}\n#define COUNT_BURSTS {:d}\n#define DUAL {:d}",
                static_cast<int>(program.policy), program.counting == petri::Counting::bursts, program.dual);
    Terms colors;
    for (const int place : color_places) {
        colors.push_back(fmt::format("m{}", place));
    }
    writer.line("#define COLOR_PLACES {}\n#define COLOR_TOKENS {}", colors.size(), fmt::join(colors, ", "));
    if (!program.dual) {
        writer.write_bursts(program.policy == petri::Policy::first);
        writer.write_most_times();
    }
    Terms names{"x", "y"};
    for (const std::int32_t value : variables.values) {
        names.push_back(writer.number(value, true));
    }
    NetCode code = std::move(writer).finish();
    code.glsl += "void start_marking(int x, int y) {\n";
    for (std::size_t place = 0; place < std::size_t{4} * code.quads; ++place) {
        // `"*"` gives many places one expression, which is written once.
        const auto here =
            program.start.begin() + static_cast<std::ptrdiff_t>(std::min(place, program.start.size()));
        std::string value = "0";
        if (here != program.start.end()) {
            const auto same = std::find(program.start.begin(), here, *here);
            value = same != here ? fmt::format("m{}", same - program.start.begin())
                                 : fmt::format("start_tokens({})", glsl_of(*here, names));
        }
        code.glsl += fmt::format("    m{} = {};\n", place, value);
    }
    code.glsl += "}\n";
    return code;
}

NetCode walker_code(const petri::ChaosNet& chaos_net) {
    const std::size_t places = chaos_net.initial.size();
    NetWriter writer(chaos_net.rules, places, chaos_net.rules.size());
    writer.line("void restart(bool wanted) {{");
    for (std::size_t place = 0; place < places; ++place) {
        writer.line("    m{0} = mix(m{0}, {1}, wanted);", place, chaos_net.initial[place]);
    }
    const std::vector<int> enabled = petri::enabled_in(chaos_net.rules, chaos_net.initial);
    writer.line("}}\nconst int enabled_at_start = {};\nvoid enable_as_at_start(bool wanted) {{",
                enabled.size());
    for (const int transition : enabled) {
        writer.line("    e{0} = e{0} || wanted;", transition);
    }
    writer.line("}}\nvec2 tinted_tokens() {{\n    vec2 sum = vec2(0);");
    for (std::size_t place = 0; place < places; ++place) {
        if (chaos_net.place_colors[place] >= 0) {
            writer.line("    sum += float(min(m{}, {})) * vec2({:.6f}, 1);", place,
                        petri::max_coloring_tokens, chaos_net.place_colors[place]);
        }
    }
    writer.line("    return sum;\n}}");
    return std::move(writer).finish();
}

} // namespace fernlight
