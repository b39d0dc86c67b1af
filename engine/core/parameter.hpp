#pragma once

#include "core/value.hpp"

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <deque>
#include <map>
#include <span>

namespace fernlight {

/// The types from `numbers` on are structured. The model that reads such a value checks its contents.
enum class Type : std::uint8_t {
    toggle,
    integer,
    real,
    choice,
    text,
    point,
    extent, ///< Two whole numbers.
    color,
    reals, ///< One number, or a list of them.
    numbers,
    array, ///< A list of numbers, or nested lists of numbers.
    rows,
    palette,
    maps,
    nodes,
    script, ///< Text with several lines.
    file,   ///< A file name. Opening the scene replaces it with the file's contents.
    list,
    table
};

struct Range {
    double min = 0;
    double max = 0;
    bool logarithmic = false; ///< Whether the slider has a logarithmic scale.

    /// Convert between a value and a slider's position, which is from 0 to 1.
    double position_of(double value) const;
    double value_at(double position) const;
};

/// The only declaration of a setting. The scene key, `--set`, the inspector and the reference are all
/// generated from it.
struct Parameter {
    std::string_view key; ///< A dot puts the key in a sub-table: `view.height`.
    Type type = Type::real;
    Value fallback; ///< The default value; null if the default is computed automatically.
    Range range;
    std::string_view unit;
    std::string_view help;
    std::vector<std::string_view> choices;
    /// For a table whose members have a short form: returns a member's long form, whose parts can be set.
    Value (*expand_member)(const Value& member) = nullptr;
};

/// Describes the values that `parameter` accepts, such as "a number from 0 to 1".
std::string expectation(const Parameter& parameter);

/// Returns `value` in the parameter's standard form. Throws if it has the wrong type or is out of range.
Value checked(const Parameter& parameter, const Value& value);

/// Parses `"#rrggbb"`, `"#rgb"`, or `[r, g, b]` with numbers from 0 to 1.
std::optional<glm::dvec3> srgb_from_value(const Value& value);

/// All numbers in a nested list, in order; absent if the list contains anything else.
std::optional<std::vector<double>> flattened(const Value& value);

/// Throws an error that suggests the most similar of the `known` names.
[[noreturn]] void fail_unknown(std::string_view what, std::string_view name, int line,
                               const std::vector<std::string_view>& known);

/// A titled group of parameters. Derive from it, and declare each member with `add`.
class ParameterTable {
public:
    explicit ParameterTable(std::string_view title) : title_(title) {}
    ParameterTable(const ParameterTable&) = delete;
    ParameterTable& operator=(const ParameterTable&) = delete;

    std::string_view title() const { return title_; }
    const std::deque<Parameter>& rows() const { return rows_; }

protected:
    ~ParameterTable() = default;
    const Parameter& add(Parameter row) { return rows_.emplace_back(std::move(row)); }

private:
    std::string_view title_;
    std::deque<Parameter> rows_;
};

using Tables = std::vector<const ParameterTable*>;

/// Throws, and suggests a similar key, if no table has `key`.
const Parameter& find_parameter(const Tables& tables, std::string_view key, int line = 0);

/// The values of parameters. It stores only the values that were set, and checks each. Any other parameter
/// has its default value.
class Settings {
public:
    bool has(const Parameter& parameter) const { return values_.contains(parameter.key); }
    const Value& get(const Parameter& parameter) const;
    void set(const Parameter& parameter, const Value& value);
    void reset(const Parameter& parameter) { values_.erase(parameter.key); }

    bool flag(const Parameter& parameter) const { return get(parameter).as<bool>(); }
    std::int64_t integer(const Parameter& parameter) const { return get(parameter).as<std::int64_t>(); }
    double real(const Parameter& parameter) const { return get(parameter).number().value_or(0); }
    const std::string& text(const Parameter& parameter) const { return get(parameter).as<std::string>(); }
    glm::dvec2 point(const Parameter& parameter) const;
    glm::dvec3 srgb(const Parameter& parameter) const;

    /// The enum `Choice` must list its values in the order of the parameter's choices.
    template <typename Choice>
    Choice choice(const Parameter& parameter) const {
        return static_cast<Choice>(choice_index(parameter));
    }

    /// Whether these settings and `other` give the same value to every parameter of `table`.
    bool agrees_with(const Settings& other, const ParameterTable& table) const;

    bool operator==(const Settings&) const = default;

private:
    std::size_t choice_index(const Parameter& parameter) const;

    std::map<std::string_view, Value> values_;
};

} // namespace fernlight
