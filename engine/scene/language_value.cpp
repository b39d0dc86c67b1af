#include "scene/language_value.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/automaton/regex.hpp"
#include "scene/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

const Parameter language_key = keys::language_row();
const Parameter automaton_key = keys::automaton_row();

/// `least` is -1 where -1 is allowed and means no state.
int state_from(const Value& value, std::size_t states, int least) {
    const auto* number = value.get_if<std::int64_t>();
    if (number == nullptr || *number < least || *number >= static_cast<std::int64_t>(states)) {
        fail_at({"", value.line()}, "the automaton's states are numbered 0 to {}, but it names {}",
                states - 1, value.brief());
    }
    return static_cast<int>(*number);
}

const Value::List& list_in(const Value& table, std::string_view key) {
    const Value* member = table.find(key);
    if (member == nullptr || member->get_if<Value::List>() == nullptr) {
        fail("the automaton needs a list '{}', as in {{ accepting = [0], next = [[0, 1], [1, -1]] }}", key);
    }
    return member->as<Value::List>();
}

Automaton automaton_from_table(const Value& table, std::size_t letters) {
    const std::vector<std::string_view> known{"start", "accepting", "next", "states", "alphabet"};
    for (const auto& [key, member] : table.as<Value::Table>()) {
        if (std::ranges::find(known, key) == known.end()) {
            fail_unknown("key", key, member.line(), known);
        }
    }
    const Value::List& rows = list_in(table, "next");
    if (rows.empty() || rows.size() > max_automaton_states) {
        fail("an automaton has 1 to {} states, but this has {}", max_automaton_states, rows.size());
    }
    const auto dead = static_cast<int>(rows.size());
    Automaton automaton{{}, std::vector<bool>(rows.size() + 1)};
    for (const Value& row : rows) {
        const auto* targets = row.get_if<Value::List>();
        if (targets == nullptr || targets->size() != letters) {
            fail_at({"", row.line()},
                    "each row of 'next' needs a state for each of the {} letters, but this is {}", letters,
                    row.brief());
        }
        std::ranges::transform(*targets, std::back_inserter(automaton.next.emplace_back()),
                               [&](const Value& target) {
                                   const int state = state_from(target, rows.size(), -1);
                                   return state < 0 ? dead : state;
                               });
    }
    automaton.next.emplace_back(letters, dead);
    for (const Value& state : list_in(table, "accepting")) {
        automaton.accepting[state_from(state, rows.size(), 0)] = true;
    }
    const Value* start = table.find("start");
    automaton = minimized(automaton, start != nullptr ? state_from(*start, rows.size(), 0) : 0);
    if (automaton.states() > max_automaton_states) {
        fail("with the state that -1 stands for, the automaton has more than {} states",
             max_automaton_states);
    }
    return automaton;
}

} // namespace

std::optional<Automaton> automaton_from_settings(const Settings& settings, std::size_t letters) {
    const Value& language = settings.get(language_key);
    const Value& table = settings.get(automaton_key);
    const bool has_language = !trim(language.as<std::string>()).empty();
    if (has_language && !table.is_null()) {
        fail_at({"", table.line()}, "a layer has either a language or an automaton, but not both");
    }
    if (has_language) {
        return with_location({"", language.line()},
                             [&] { return automaton_from_regex(language.as<std::string>(), letters); });
    }
    if (table.is_null()) {
        return std::nullopt;
    }
    return with_location({"", table.line()}, [&] { return automaton_from_table(table, letters); });
}

Value value_from_automaton(const Automaton& automaton) {
    Value::List accepting;
    Value::List rows;
    for (std::size_t state = 0; state < automaton.states(); ++state) {
        if (automaton.accepting[state]) {
            accepting.emplace_back(state);
        }
        rows.emplace_back(Value::List(automaton.next[state].begin(), automaton.next[state].end()));
    }
    return Value::Table{{"start", 0}, {"accepting", accepting}, {"next", rows}};
}

void allow_all_words(Settings& settings) {
    settings.reset(language_key);
    settings.reset(automaton_key);
}

} // namespace fernlight
