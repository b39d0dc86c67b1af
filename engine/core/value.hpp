#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace fernlight {

/// A tree of plain data, as in TOML and JSON. The constructors are implicit, so that literals are easy to
/// read.
class Value {
public:
    using List = std::vector<Value>;
    using Table = std::vector<std::pair<std::string, Value>>; ///< In the order written.

    Value();
    Value(bool flag);
    Value(int number);
    Value(std::int64_t number);
    Value(std::size_t count);
    Value(double number);
    Value(const char* text);
    Value(std::string_view text);
    Value(std::string text);
    Value(List items);
    Value(Table members);

    // These are not inline, because the variant's copy code is large and many files would compile it.
    Value(const Value& other);
    Value(Value&& other) noexcept;
    Value& operator=(const Value& other);
    Value& operator=(Value&& other) noexcept;
    ~Value();

    static Value list_of(const std::vector<double>& numbers);

    bool is_null() const { return data_.index() == 0; }

    /// Null unless the value has this type.
    template <typename Type>
    const Type* get_if() const {
        return std::get_if<Type>(&data_);
    }

    /// Only for a value that is known to have this type.
    template <typename Type>
    const Type& as() const {
        return std::get<Type>(data_);
    }

    /// Absent unless the value is an integer or a real.
    std::optional<double> number() const;
    /// Absent unless the value is a list that contains only numbers.
    std::optional<std::vector<double>> numbers() const;

    /// A member of a table, or null.
    const Value* find(std::string_view key) const;
    /// Adds or replaces a member of a table.
    void set(std::string_view key, Value member);

    /// Describes the value for a message: a scalar or a short list of scalars in full, anything else by its
    /// type.
    std::string brief() const;

    /// The line of the file that the value was read from, or 0. Comparisons ignore it.
    int line() const { return line_; }
    /// `last` is the last line, for text that spans several lines in its file.
    Value on_line(int line, int last = 0) &&;
    /// The line of the file that holds a row of this text. Rows count from 1.
    int line_of_row(int row) const;

    bool operator==(const Value& other) const;

private:
    std::variant<std::monostate, bool, std::int64_t, double, std::string, List, Table> data_;
    int line_ = 0;
    int last_line_ = 0;
};

/// Numbers rounded to nine digits, for a file that people read.
Value readable_list(std::vector<double> numbers);

/// The first item that is not a number from `least` to `most`; null if there is none, or if `list` is not a
/// list.
const Value* first_item_outside(const Value& list, double least, double most);

/// A copy in which every nested value has that line number.
Value all_on_line(const Value& value, int line);

/// The text itself if `value` is text, and otherwise `value.brief()`.
std::string plain_text_of(const Value& value);

} // namespace fernlight
