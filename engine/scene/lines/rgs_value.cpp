#include "scene/lines/rgs_value.hpp"

#include "core/error.hpp"
#include "models/ifs/ifs.hpp"
#include "scene/language_value.hpp"
#include "scene/lines/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

rgs::Vector vector_from_row(const Value& row) {
    const std::vector<double> numbers = row.numbers().value_or(std::vector<double>());
    if (numbers.size() != 4 && (numbers.size() != 5 || std::abs(numbers[4]) != 1)) {
        fail("a vector is [x0, y0, x1, y1], with a fifth number -1 to mirror it, but this is {}",
             row.brief());
    }
    if (const Value* item = first_item_outside(row, -max_coefficient, max_coefficient)) {
        fail("a vector's numbers must be finite, and within ±{:g}, but one is {}", max_coefficient,
             item->brief());
    }
    const rgs::Vector vector{{{numbers[0], numbers[1]}, {numbers[2], numbers[3]}},
                             numbers.size() == 5 && numbers[4] < 0};
    if (vector.segment.length() == 0) {
        fail("this vector has no length");
    }
    return vector;
}

std::vector<rgs::Vector> vectors_from(const Settings& settings, const Parameter& key) {
    const Value& rows = settings.get(key);
    const std::size_t count = rows.is_null() ? 0 : rows.as<Value::List>().size();
    if (count == 0) {
        fail_at({"", rows.line()},
                "the figure is empty without a vector in '{0}', as in {0} = [[0, 0, 0.5, 0.5], ...]",
                key.key);
    }
    if (count > rgs::max_vectors) {
        fail_at({"", rows.line()}, "'{}' has {} vectors, and the limit is {}", key.key, count,
                rgs::max_vectors);
    }
    std::vector<rgs::Vector> vectors;
    for (const Value& row : rows.as<Value::List>()) {
        vectors.push_back(with_location({"", row.line()}, [&] { return vector_from_row(row); }));
    }
    return vectors;
}

} // namespace

void require_shrinking(std::span<const rgs::Vector> generator, const Value& rows) {
    if (const std::optional<std::size_t> index = first_not_shrinking(generator)) {
        fail_at({"", rows.is_null() ? 0 : rows.as<Value::List>()[*index].line()},
                "the production does not shrink: {}vector {} has the length {:.4g}, and must be shorter than "
                "the vector of length 1 that it replaces",
                rows.is_null() ? "with this bend, " : "", *index + 1, generator[*index].segment.length());
    }
}

rgs::System rgs_from_settings(const Settings& settings) {
    rgs::System system{vectors_from(settings, keys::rgs.initiator),
                       vectors_from(settings, keys::rgs.generator)};
    require_shrinking(system.generator, settings.get(keys::rgs.generator));
    const std::size_t letters = system.generator.size();
    system.automaton = automaton_from_settings(settings, letters).value_or(Automaton::universal(letters));
    if (!system.automaton.accepting.front()) {
        fail_at(
            {"", std::max(settings.get(keys::rgs.language).line(), settings.get(keys::rgs.automaton).line())},
            "the language must have the empty word, which is the initiator; write (...)? around it, or let "
            "the start state accept");
    }
    return system;
}

Value value_from_vectors(std::span<const rgs::Vector> vectors) {
    Value::List rows;
    for (const auto& [segment, mirrored] : vectors) {
        std::vector row{segment.from.x, segment.from.y, segment.to.x, segment.to.y, -1.0};
        row.resize(mirrored ? 5 : 4);
        const double tolerance = 1e-12 * segment.length();
        std::ranges::replace_if(row, [&](double number) { return std::abs(number) < tolerance; }, 0);
        rows.push_back(readable_list(row));
    }
    return rows;
}

void store_rgs(Settings& settings, const rgs::System& system) {
    settings.set(keys::rgs.initiator, value_from_vectors(system.initiator));
    settings.set(keys::rgs.generator, value_from_vectors(system.generator));
    allow_all_words(settings);
    if (system.automaton != Automaton::universal(system.generator.size())) {
        settings.set(keys::rgs.automaton, value_from_automaton(system.automaton));
    }
}

} // namespace fernlight
