#include "models/automaton/regex.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

#include <algorithm>

namespace fernlight {
namespace {

/// Builds a nondeterministic automaton by Thompson's construction, while parsing by recursive descent.
class RegexParser {
public:
    RegexParser(std::string_view text, std::size_t letters)
        : text_(text), letters_(static_cast<int>(letters)) {}

    Nfa read() && {
        const Fragment whole = alternatives(0);
        if (peek() != '\0') {
            syntax_error("this ')' closes nothing");
        }
        nfa_.starts = {whole.entry};
        nfa_.goal = whole.exit;
        return std::move(nfa_);
    }

private:
    static constexpr int max_nesting = 64;
    static constexpr std::size_t max_nfa_links = 100'000;

    struct Fragment {
        int entry = 0;
        int exit = 0;
    };

    [[noreturn]] void syntax_error(const std::string& cause) const {
        fail("in the language, at character {}: {}", std::min(at_ + 1, text_.size()), cause);
    }

    char peek() {
        for (bool skipped = true; skipped;) {
            skipped = false;
            for (const std::string_view ignored : {" ", "\t", "\n", "λ", "ε"}) {
                if (text_.substr(at_).starts_with(ignored)) {
                    at_ += ignored.size();
                    skipped = true;
                }
            }
        }
        return at_ < text_.size() ? text_[at_] : '\0';
    }

    bool take(char mark) {
        const bool found = peek() == mark;
        at_ += found ? 1 : 0;
        return found;
    }

    void expect(char mark) {
        if (!take(mark)) {
            syntax_error(fmt::format("a '{}' is missing", mark));
        }
    }

    int new_state() {
        nfa_.links.emplace_back();
        return static_cast<int>(nfa_.links.size() - 1);
    }

    void link(int from, int to, int letter = -1) {
        if (++link_count_ > max_nfa_links) {
            syntax_error("the expression repeats too much; use smaller counts");
        }
        nfa_.links[from].push_back({letter, to});
    }

    std::optional<int> number() {
        peek();
        const std::size_t end = std::min(text_.find_first_not_of("0123456789", at_), text_.size());
        const std::optional<long long> value = parse_integer(text_.substr(at_, end - at_));
        at_ = end;
        return value ? std::optional(static_cast<int>(std::min(*value, 1'000'000LL))) : std::nullopt;
    }

    int letter() {
        if (take('<')) {
            const int found = number().value_or(0);
            expect('>');
            if (found < 1 || found > letters_) {
                syntax_error(fmt::format("the letters are numbered 1 to {}", letters_));
            }
            return found - 1;
        }
        const std::string name = lowercase(std::string(1, peek()));
        for (int found = 0; found < letters_; ++found) {
            if (name_of_letter(found) == name) {
                ++at_;
                return found;
            }
        }
        syntax_error(fmt::format("a letter from 1 to {} is needed here", name_of_letter(letters_ - 1)));
    }

    std::vector<bool> letter_set() {
        std::vector<bool> members(static_cast<std::size_t>(letters_), take('.'));
        if (members.front()) {
            return members;
        }
        if (!take('[')) {
            members[letter()] = true;
            return members;
        }
        const bool negated = take('^');
        do {
            const int low = letter();
            const int high = take('-') ? letter() : low;
            std::fill(members.begin() + std::min(low, high), members.begin() + std::max(low, high) + 1, true);
        } while (peek() != ']' && peek() != '\0');
        expect(']');
        if (negated) {
            members.flip();
        }
        return members;
    }

    Fragment atom(int nesting) {
        if (take('(')) {
            const Fragment inner = alternatives(nesting + 1);
            expect(')');
            return inner;
        }
        const Fragment fragment{new_state(), new_state()};
        for (int index = 0; const bool member : letter_set()) {
            if (member) {
                link(fragment.entry, fragment.exit, index);
            }
            ++index;
        }
        return fragment;
    }

    /// Appends a copy of `fragment`, whose states are those from `first` to just before `end`.
    Fragment copy_of(Fragment fragment, int first, int end) {
        const int shift = static_cast<int>(nfa_.links.size()) - first;
        nfa_.links.resize(static_cast<std::size_t>(end) + static_cast<std::size_t>(shift));
        for (int state = first; state < end; ++state) {
            for (const Nfa::Link& one : nfa_.links[state]) {
                link(state + shift, one.target + shift, one.letter);
            }
        }
        return {fragment.entry + shift, fragment.exit + shift};
    }

    /// Parses a quantifier, if one follows. Returns its minimum and maximum counts; a maximum of -1 means no
    /// limit.
    std::optional<std::pair<int, int>> repetition() {
        for (const auto& [mark, range] : {std::pair('*', std::pair(0, -1)), {'+', {1, -1}}, {'?', {0, 1}}}) {
            if (take(mark)) {
                return range;
            }
        }
        if (!take('{')) {
            return std::nullopt;
        }
        const int min_count = number().value_or(0);
        const int max_count = take(',') ? number().value_or(-1) : min_count;
        expect('}');
        if ((max_count >= 0 && max_count < min_count) ||
            std::max(min_count, max_count) > static_cast<int>(max_automaton_states)) {
            syntax_error(fmt::format("counts must be in rising order, as in {{2,5}}, and at most {}",
                                     max_automaton_states));
        }
        return std::pair(min_count, max_count);
    }

    Fragment repeated(int nesting) {
        const auto first = static_cast<int>(nfa_.links.size());
        Fragment fragment = atom(nesting);
        while (const auto range = repetition()) {
            const auto [min_count, max_count] = *range;
            const auto end = static_cast<int>(nfa_.links.size());
            std::vector<Fragment> copies{fragment};
            while (std::ssize(copies) < std::max(min_count, max_count)) {
                copies.push_back(copy_of(fragment, first, end));
            }
            fragment = {new_state(), new_state()};
            int reached = fragment.entry;
            for (int count = 0; count < std::ssize(copies) && max_count != 0; ++count) {
                if (count >= min_count) {
                    link(reached, fragment.exit);
                }
                link(reached, copies[count].entry);
                reached = copies[count].exit;
            }
            link(reached, fragment.exit);
            if (max_count < 0) {
                link(reached, copies.back().entry);
            }
        }
        return fragment;
    }

    Fragment alternatives(int nesting) {
        if (nesting > max_nesting) {
            syntax_error(fmt::format("brackets are nested more than {} deep", max_nesting));
        }
        const Fragment whole{new_state(), new_state()};
        do {
            int reached = whole.entry;
            while (peek() != '\0' && peek() != '|' && peek() != ')') {
                const Fragment factor = repeated(nesting);
                link(reached, factor.entry);
                reached = factor.exit;
            }
            link(reached, whole.exit);
        } while (take('|'));
        return whole;
    }

    std::string_view text_;
    int letters_;
    std::size_t at_ = 0;
    std::size_t link_count_ = 0;
    Nfa nfa_;
};

} // namespace

Automaton automaton_from_regex(std::string_view text, std::size_t letters) {
    if (text.size() > max_regex_bytes) {
        fail("the language is longer than {} bytes, which is the limit", max_regex_bytes);
    }
    return determinized(RegexParser(text, letters).read(), letters, max_automaton_states);
}

} // namespace fernlight
