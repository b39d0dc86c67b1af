#include "models/petri/net_text.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/petri/expression.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace fernlight::petri {
namespace {

constexpr std::string_view declaration_word = "places";
constexpr std::string_view typographic_arrow = "→";
constexpr std::string_view no_break_space = "\xC2\xA0";

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Returns the length of the plain word at the start of `text`.
std::size_t word_length(std::string_view text) {
    std::size_t length = 0;
    for (; length < text.size(); ++length) {
        const auto letter = static_cast<unsigned char>(text[length]);
        const bool starts = letter == '_' || letter > 127 || ((letter | 32U) >= 'a' && (letter | 32U) <= 'z');
        const bool continues = length > 0 && (is_digit(text[length]) || letter == '.' || letter == '\'');
        const std::string_view rest = text.substr(length);
        if ((!starts && !continues) || rest.starts_with(typographic_arrow) ||
            rest.starts_with(no_break_space)) {
            break;
        }
    }
    return length;
}

/// Reads the statements of one line into a net.
class LineReader {
public:
    LineReader(std::string_view line, Net& net, const std::vector<std::string>& variables)
        : rest_(trim(line)), net_(&net), variables_(&variables) {}

    void read() {
        do {
            if (!at_end()) {
                statement();
            }
        } while (take(";"));
    }

private:
    bool at_end() const { return rest_.empty() || rest_.front() == '#' || rest_.front() == ';'; }
    bool at_name() const { return rest_.starts_with('"') || word_length(rest_) > 0; }
    bool take_arrow() { return take("->") || take(typographic_arrow); }

    std::string_view take_first(std::size_t length) {
        const std::string_view taken = rest_.substr(0, length);
        rest_ = trim(rest_.substr(taken.size()));
        return taken;
    }

    bool take(std::string_view sign) { return rest_.starts_with(sign) && !take_first(sign.size()).empty(); }

    [[noreturn]] void expected(std::string_view what) const {
        fail("expected {} {}; a transition looks like a + 2 b + !c -> d", what,
             at_end() ? "at the end of the line" : fmt::format("at '{}'", excerpt(rest_)));
    }

    std::string name() {
        if (!at_name()) {
            expected("a place");
        }
        if (!rest_.starts_with('"')) {
            return std::string(take_first(word_length(rest_)));
        }
        std::string words;
        for (std::size_t i = 1; i < rest_.size(); ++i) {
            if (rest_[i] == '"' && !words.empty()) {
                take_first(i + 1);
                return words;
            }
            i += rest_[i] == '\\' && i + 1 < rest_.size() ? 1 : 0;
            words += rest_[i];
        }
        expected("a name and its closing quote");
    }

    int find_or_add_place(const std::string& name) {
        const std::optional<int> known = net_->find_place(name);
        return known ? *known : net_->add_place({name, {}});
    }

    Tokens number(Tokens least) {
        const std::string_view written = take_first(rest_.find_first_not_of("0123456789."));
        const long long value = parse_integer(written).value_or(-1);
        if (value < least || value > max_weight) {
            fail("'{}' must be a whole number from {} to {}", excerpt(written), least, max_weight);
        }
        return static_cast<Tokens>(value);
    }

    std::string bracketed() {
        int depth = 0;
        for (std::size_t i = 0; i < rest_.size(); ++i) {
            depth += rest_[i] == '(' ? 1 : 0;
            if (rest_[i] == ')' && --depth == 0) {
                return std::string(trim(take_first(i + 1).substr(1, i - 1)));
            }
        }
        expected("a closing bracket");
    }

    void term(int transition, ArcKind side) {
        Arc arc{side, 0, transition};
        if (take("!")) {
            if (side == ArcKind::output) {
                fail("an inhibitor belongs before the arrow");
            }
            arc.kind = ArcKind::inhibitor;
        }
        const bool is_number = !rest_.empty() && is_digit(rest_.front());
        arc.weight = is_number ? number(1) : 1;
        arc.formula = !is_number && rest_.starts_with('(') ? bracketed() : "";
        const bool weighted = is_number || !arc.formula.empty();
        std::string place = weighted ? "" : name();
        if (take("*") || weighted || at_name()) {
            if (!weighted && std::ranges::find(*variables_, place) == variables_->end()) {
                fail("'{}' is not a variable, so it cannot be a weight; is a '+' missing?", excerpt(place));
            }
            arc.formula = weighted ? arc.formula : place;
            place = name();
        }
        if (!arc.formula.empty()) {
            parse_expression(arc.formula, *variables_);
        }
        arc.place = find_or_add_place(place);
        net_->add_arc(std::move(arc));
    }

    void side(int transition, ArcKind kind) {
        do {
            term(transition, kind);
        } while (take("+"));
    }

    void declaration() {
        do {
            const int place = find_or_add_place(name());
            if (take("<=")) {
                net_->places[place].capacity = number(0);
            }
        } while (take(","));
        if (!at_end()) {
            fail("expected ',' or '<=' at '{}'; places are declared like places a, b <= 3", excerpt(rest_));
        }
    }

    void statement() {
        const std::string_view start = rest_;
        std::string label = at_name() ? name() : "";
        if (label == declaration_word && at_name()) {
            declaration();
            return;
        }
        if (!take(":")) {
            label.clear();
            rest_ = start;
        }
        const int transition = net_->add_transition(std::move(label));
        if (!take_arrow()) {
            side(transition, ArcKind::input);
            if (!take_arrow()) {
                expected("'+' or '->'");
            }
        }
        if (!at_end()) {
            side(transition, ArcKind::output);
        }
        if (!at_end()) {
            expected("'+' or a new line");
        }
    }

    std::string_view rest_;
    Net* net_;
    const std::vector<std::string>* variables_;
};

std::string text_of_term(const Net& net, const Arc& arc) {
    std::string weight = arc.weight == 1 ? "" : fmt::format("{} ", arc.weight);
    if (!arc.formula.empty()) {
        const bool bare = is_variable_name(arc.formula) && arc.formula != declaration_word;
        weight = bare ? arc.formula + " " : fmt::format("({}) ", arc.formula);
    }
    return fmt::format("{}{}{}", arc.kind == ArcKind::inhibitor ? "!" : "", weight,
                       quoted_if_needed(net.places[arc.place].name));
}

/// Whether the transitions alone define all the places in the right order, so that no declaration is needed.
bool places_are_implicit(const Net& net) {
    int known = 0;
    for (const Arc& arc : net.arcs) {
        if (arc.place > known) {
            return false;
        }
        known += arc.place == known ? 1 : 0;
    }
    return known == std::ssize(net.places) &&
           std::ranges::none_of(net.places, [](const Place& place) { return place.capacity.has_value(); });
}

std::string declarations_of(const Net& net) {
    constexpr std::size_t line_length = 64;
    std::string text;
    std::string line;
    for (const Place& place : net.places) {
        line += (line.empty() ? "" : ", ") + quoted_if_needed(place.name);
        line += place.capacity ? fmt::format(" <= {}", *place.capacity) : "";
        if (line.size() > line_length || &place == &net.places.back()) {
            text += fmt::format("{} {}\n", declaration_word, std::exchange(line, ""));
        }
    }
    return text;
}

} // namespace

Net parse_net(std::string_view text, const std::vector<std::string>& variables) {
    Net net;
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        with_location({"", ++number}, [&] { LineReader(line, net, variables).read(); });
    }
    if (net.transitions.empty()) {
        fail("the net has no transitions; write one on each line, such as a + 2 b -> c");
    }
    return net;
}

std::string quoted_if_needed(std::string_view name) {
    if (word_length(name) == name.size()) {
        return std::string(name);
    }
    std::string text = "\"";
    for (const char letter : name) {
        text += letter == '"' || letter == '\\' ? "\\" : "";
        text += letter;
    }
    return text + '"';
}

std::string text_of_transition(const Net& net, int transition) {
    std::string before;
    std::string after;
    for (const Arc& arc : std::ranges::equal_range(net.arcs, transition, {}, &Arc::transition)) {
        std::string& side = arc.kind == ArcKind::output ? after : before;
        side += (side.empty() ? "" : " + ") + text_of_term(net, arc);
    }
    const std::string& name = net.transitions[transition];
    return fmt::format("{}{}{}->{}{}", name.empty() ? "" : quoted_if_needed(name) + ": ", before,
                       before.empty() ? "" : " ", after.empty() ? "" : " ", after);
}

std::string text_of(const Net& net) {
    std::string text = places_are_implicit(net) ? "" : declarations_of(net);
    for (int transition = 0; transition < std::ssize(net.transitions); ++transition) {
        text += text_of_transition(net, transition) + "\n";
    }
    return text;
}

} // namespace fernlight::petri
