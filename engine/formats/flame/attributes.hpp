#pragma once

#include "formats/xml.hpp"

#include <map>
#include <optional>
#include <string>

namespace fernlight {

/// The attributes of one XML element of a flame, by lower-case name. Reading an attribute removes it, so that
/// the unread attributes can be reported.
class Attributes {
public:
    using Texts = std::map<std::string, std::string, std::less<>>;

    Attributes(const XmlDocument& document, pugi::xml_node element);

    const Location& where() const { return where_; }
    bool has(std::string_view name) const { return values_.contains(name); }

    /// Renames an attribute, unless `new_name` already exists.
    void rename(const std::string& name, const std::string& new_name);
    std::vector<std::string> names() const;

    /// Returns empty text if the attribute is absent.
    std::string text(std::string_view name);
    /// Throws if a number is out of range, or if there are some numbers but fewer than `min_count`.
    std::vector<double> numbers(std::string_view name, std::size_t min_count = 1);
    /// Returns the attribute's first number.
    double number(std::string_view name, double fallback);

    const Texts& unread() const { return values_; }

private:
    Location where_;
    Texts values_;
};

} // namespace fernlight
