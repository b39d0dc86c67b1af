#pragma once

#include "core/parameter.hpp"

namespace fernlight {

/// These return the named member of a list or a table, and a copy with that member replaced. Both throw if
/// there is no such member.
const Value& member_of(const Value& whole, const std::string& member);
Value with_member(Value whole, const std::string& member, Value value);

/// A parameter, or a part of its value: `opacity`, `view.center.x`, `grade.tint.r`, `maps.2.5`,
/// `variables.a`. Members of lists count from 1.
struct KeyPath {
    const Parameter* parameter = nullptr;
    std::vector<std::string> members;

    /// Absent if the path starts with no key of `tables`.
    static std::optional<KeyPath> find(const Tables& tables, std::string_view path);

    /// Returns null if the value is automatic. Throws if the value has no such member.
    Value read(const Settings& settings) const;
    /// Throws, and changes nothing, if the value is not valid.
    void write(Settings& settings, const Value& value) const;

    /// The value as a number for a knob: a toggle is 0 or 1, and a choice or a bundled palette is its index.
    /// Absent for any other value that is not a number.
    std::optional<double> number(const Settings& settings) const;
    Range range() const;
    /// Clamps the number to the range, and rounds it if the parameter needs a whole number.
    void write_number(Settings& settings, double number) const;

    /// The part of the range, around the current value, that a knob or a modulator should sweep.
    Range sweep_range(const Settings& settings) const;
};

} // namespace fernlight
