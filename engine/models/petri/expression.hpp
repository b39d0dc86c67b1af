#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Integer expressions, for start markings and for animated arc weights.
namespace fernlight::petri {

inline constexpr std::size_t max_expression_terms = 200;

struct Expression {
    enum class Operation : std::uint8_t {
        number,
        variable,
        add,
        subtract,
        multiply,
        divide,
        modulo,
        bit_and,
        bit_or,
        bit_xor,
        shift_left,
        shift_right,
        minimum,
        maximum,
        absolute,
    };

    Operation operation = Operation::number;
    std::int32_t value = 0; ///< The number, or the index of the variable.
    std::vector<Expression> operands;

    bool operator==(const Expression&) const = default;
};

/// Parses `+ - * / % & | ^ << >>` with C's precedence, brackets, `min`, `max`, `abs`, and the names in
/// `variables`. Throws on a mistake.
Expression parse_expression(std::string_view text, const std::vector<std::string>& variables);

/// Division rounds down, and a remainder has the divisor's sign. Both give 0 for a divisor of 0. A shift by a
/// negative amount does nothing. Returns nothing if any intermediate result is outside ±(2³¹ − 1).
/// shaders/petri/expression.glsl follows the same rules.
std::optional<std::int32_t> evaluate(const Expression& expression, std::span<const std::int32_t> variables);

/// Whether `name` is valid as the name of a variable.
bool is_variable_name(std::string_view name);

} // namespace fernlight::petri
