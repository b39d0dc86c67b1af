#pragma once

#include "core/value.hpp"

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include <deque>
#include <map>
#include <span>

namespace fernlight {

/// The types from `numbers` on hold structure, which the model that reads them checks in depth.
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
    array, ///< Numbers in one list, or in lists within lists.
    rows,
    palette,
    maps,
    nodes,
    script, ///< Text of many lines.
    file,   ///< Opening a scene replaces it by what the file holds.
    list,
    table
};

struct Range {
    double min = 0;
    double max = 0;
    bool logarithmic = false; ///< How its slider moves.

    /// Where a slider stands for `value`, from 0 to 1; and the reverse.
    double position_of(double value) const;
    double value_at(double position) const;
};

/// The one declaration of a setting. The scene key, `--set`, the inspector and the reference all come from
/// it.
struct Parameter {
    std::string_view key; ///< A dot puts it in a sub-table: `view.height`.
    Type type = Type::real;
    Value fallback; ///< The default; null where it is worked out automatically.
    Range range;
    std::string_view unit;
    std::string_view help;
    std::vector<std::string_view> choices;
};

/// What `parameter` takes, in words: "a number from 0 to 1".
std::string expectation(const Parameter& parameter);

/// `value` in the parameter's own form. Fails if it is of the wrong type or out of range.
Value checked(const Parameter& parameter, const Value& value);

/// Reads `"#rrggbb"`, `"#rgb"` or `[r, g, b]` from 0 to 1.
std::optional<glm::dvec3> srgb_from_value(const Value& value);

/// The numbers of an array, in order; absent if it holds anything else.
std::optional<std::vector<double>> flattened(const Value& value);

/// Fails with a message that suggests the nearest of the `known` names.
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

/// Fails, with a suggestion, if no table has `key`.
const Parameter& find_parameter(const Tables& tables, std::string_view key, int line = 0);

/// The values of parameters. It holds only those that were set, each checked; the rest read as their default.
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

    /// `Choice` lists its values in the order of the parameter's choices.
    template <typename Choice>
    Choice choice(const Parameter& parameter) const {
        return static_cast<Choice>(choice_index(parameter));
    }

    /// Whether both give the same value to every parameter of `table`.
    bool agrees_with(const Settings& other, const ParameterTable& table) const;

    bool operator==(const Settings&) const = default;

private:
    std::size_t choice_index(const Parameter& parameter) const;

    std::map<std::string_view, Value> values_;
};

} // namespace fernlight
