#include "models/petri/expression.hpp"

#include "core/error.hpp"
#include "core/parameter.hpp"
#include "core/text.hpp"

#include <algorithm>
#include <array>

namespace fernlight::petri {
namespace {

using Operation = Expression::Operation;

struct Spelling {
    std::string_view text;
    Operation operation;
    int level = 0; ///< An operator's precedence: higher levels bind more tightly.
};

constexpr int operator_levels = 6;
constexpr auto operators = std::to_array<Spelling>({
    {"|", Operation::bit_or, 0},
    {"^", Operation::bit_xor, 1},
    {"&", Operation::bit_and, 2},
    {"<<", Operation::shift_left, 3},
    {">>", Operation::shift_right, 3},
    {"+", Operation::add, 4},
    {"-", Operation::subtract, 4},
    {"*", Operation::multiply, 5},
    {"/", Operation::divide, 5},
    {"%", Operation::modulo, 5},
});
constexpr auto functions = std::to_array<Spelling>(
    {{"min", Operation::minimum}, {"max", Operation::maximum}, {"abs", Operation::absolute}});

constexpr std::string_view word_letters = "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
constexpr std::string_view digits = word_letters.substr(0, 10);

class ExpressionParser {
public:
    ExpressionParser(std::string_view text, const std::vector<std::string>& variables)
        : rest_(trim(text)), variables_(&variables) {}

    Expression whole() {
        Expression expression = operation_at(0);
        if (!rest_.empty()) {
            expected("an operator");
        }
        return expression;
    }

private:
    [[noreturn]] void expected(std::string_view what) const {
        fail("expected {} {}", what, rest_.empty() ? "at the end" : fmt::format("at '{}'", excerpt(rest_)));
    }

    bool take(std::string_view sign) {
        const bool found = rest_.starts_with(sign);
        rest_ = found ? trim(rest_.substr(sign.size())) : rest_;
        return found;
    }

    void require(std::string_view sign) {
        if (!take(sign)) {
            expected(fmt::format("'{}'", sign));
        }
    }

    Expression operation_at(int level) {
        if (level == operator_levels) {
            return term();
        }
        Expression left = operation_at(level + 1);
        while (true) {
            const auto* found = std::ranges::find_if(
                operators, [&](const Spelling& one) { return one.level == level && take(one.text); });
            if (found == operators.end()) {
                return left;
            }
            left = {found->operation, 0, {left, operation_at(level + 1)}};
        }
    }

    Expression term() {
        if (++terms_ > max_expression_terms) {
            fail("an expression has at most {} terms", max_expression_terms);
        }
        if (take("-")) {
            return {Operation::subtract, 0, {{}, term()}};
        }
        if (take("(")) {
            Expression inner = operation_at(0);
            require(")");
            return inner;
        }
        const std::string_view word = rest_.substr(0, rest_.find_first_not_of(word_letters));
        if (word.empty()) {
            expected("a number, a name or '('");
        }
        take(word);
        const auto* function = std::ranges::find(functions, word, &Spelling::text);
        return function != functions.end() ? call(function->operation) : number_or_variable(word);
    }

    Expression call(Operation function) {
        require("(");
        Expression result = operation_at(0);
        if (function == Operation::absolute) {
            result = {function, 0, {result}};
        } else {
            require(",");
            do {
                result = {function, 0, {result, operation_at(0)}};
            } while (take(","));
        }
        require(")");
        return result;
    }

    Expression number_or_variable(std::string_view word) const {
        if (digits.find(word.front()) != std::string_view::npos) {
            const long long number = parse_integer(word).value_or(-1);
            if (number < 0 || number > INT32_MAX || rest_.starts_with('.')) {
                fail("the number at '{}' must be a whole number of at most {}", excerpt(word), INT32_MAX);
            }
            return {Operation::number, static_cast<std::int32_t>(number)};
        }
        const auto found = std::ranges::find(*variables_, word);
        if (found == variables_->end()) {
            fail("there is no variable '{}'{}{}", excerpt(word), variables_->empty() ? "" : "; there are ",
                 join({variables_->begin(), variables_->end()}, ", "));
        }
        return {Operation::variable, static_cast<std::int32_t>(found - variables_->begin())};
    }

    std::string_view rest_;
    const std::vector<std::string>* variables_;
    std::size_t terms_ = 0;
};

std::int64_t floor_quotient(std::int64_t a, std::int64_t b) {
    return b == 0 ? 0 : a / b - (a % b != 0 && (a < 0) != (b < 0) ? 1 : 0);
}

std::int64_t operate(Operation operation, std::int64_t a, std::int64_t b) {
    switch (operation) {
    case Operation::add: return a + b;
    case Operation::subtract: return a - b;
    case Operation::multiply: return a * b;
    case Operation::divide: return floor_quotient(a, b);
    case Operation::modulo: return b == 0 ? 0 : a - b * floor_quotient(a, b);
    case Operation::bit_and: return a & b;
    case Operation::bit_or: return a | b;
    case Operation::bit_xor: return a ^ b;
    case Operation::shift_left: return a << std::clamp<std::int64_t>(b, 0, 31);
    case Operation::shift_right: return a >> std::clamp<std::int64_t>(b, 0, 31);
    case Operation::minimum: return std::min(a, b);
    case Operation::maximum: return std::max(a, b);
    default: return std::abs(a);
    }
}

} // namespace

Expression parse_expression(std::string_view text, const std::vector<std::string>& variables) {
    return ExpressionParser(text, variables).whole();
}

std::optional<std::int32_t> evaluate(const Expression& expression, std::span<const std::int32_t> variables) {
    if (expression.operands.empty()) {
        return expression.operation == Operation::number ? expression.value : variables[expression.value];
    }
    const std::optional<std::int32_t> a = evaluate(expression.operands.front(), variables);
    const std::optional<std::int32_t> b =
        expression.operands.size() == 2 ? evaluate(expression.operands.back(), variables) : 0;
    const std::int64_t result = a && b ? operate(expression.operation, *a, *b) : INT64_MAX;
    return std::abs(result) <= INT32_MAX ? std::optional(static_cast<std::int32_t>(result)) : std::nullopt;
}

bool is_variable_name(std::string_view name) {
    return name.find_first_not_of(word_letters) == std::string_view::npos &&
           name.find_first_not_of(digits) == 0 &&
           std::ranges::find(functions, name, &Spelling::text) == functions.end();
}

} // namespace fernlight::petri
