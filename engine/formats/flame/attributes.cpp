#include "formats/flame/attributes.hpp"

#include "core/text.hpp"
#include "models/ifs/ifs.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {

Attributes::Attributes(const XmlDocument& document, pugi::xml_node element)
    : where_(document.where(element)) {
    for (const pugi::xml_attribute attribute : element.attributes()) {
        values_[lowercase(attribute.name())] = attribute.value();
    }
}

void Attributes::rename(const std::string& name, const std::string& new_name) {
    if (has(name) && !has(new_name)) {
        values_[new_name] = text(name);
    }
}

std::vector<std::string> Attributes::names() const {
    std::vector<std::string> all(values_.size());
    std::ranges::transform(values_, all.begin(), [](const auto& one) { return one.first; });
    return all;
}

std::string Attributes::text(std::string_view name) {
    const auto found = values_.find(name);
    return found != values_.end() ? std::move(values_.extract(found).mapped()) : "";
}

std::vector<double> Attributes::numbers(std::string_view name, std::size_t min_count) {
    const std::string words = text(name);
    std::vector<double> found;
    for (const std::string_view word : split_words(words)) {
        found.push_back(parse_real(word).value_or(NAN));
        if (!(std::abs(found.back()) <= max_coefficient)) {
            fail_at(where_, "'{}' must hold numbers within ±{:g}, but has '{}'", excerpt(name),
                    max_coefficient, excerpt(word));
        }
    }
    if (!found.empty() && found.size() < min_count) {
        fail_at(where_, "'{}' needs {} numbers, but has {}", name, min_count, found.size());
    }
    return found;
}

double Attributes::number(std::string_view name, double fallback) {
    const std::vector<double> found = numbers(name);
    return found.empty() ? fallback : found.front();
}

} // namespace fernlight
