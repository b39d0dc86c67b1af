#include "formats/pnml_sorts.hpp"

#include "core/text.hpp"
#include "formats/xml.hpp"

namespace fernlight {
namespace {

pugi::xml_node first_element_in(pugi::xml_node node) {
    return node.find_child([](pugi::xml_node child) { return child.type() == pugi::node_element; });
}

/// Counts the tokens in a label without `<structure>`: `2'dot`, or a sum of such terms in brackets.
double dots_in_text(std::string text) {
    std::erase_if(text, [](char letter) { return letter == '(' || letter == ')'; });
    double sum = 0;
    for (const std::string_view term : split(text, '+')) {
        const std::vector<std::string_view> parts = split(term, '\'');
        const std::optional<double> count = parts.size() == 1 ? 1 : parse_real(trim(parts.front()));
        if (!count || parts.size() > 2 || !same_ignoring_case(trim(parts.back()), "dot")) {
            reject_colored_net();
        }
        sum += *count;
    }
    return sum;
}

} // namespace

void reject_colored_net() {
    fail("this is a coloured net; Fernlight opens only place/transition nets, so unfold it first");
}

DotSorts::DotSorts(pugi::xml_node root) {
    root.find_node([&](pugi::xml_node node) {
        if (name_of(node) == "namedsort" && is_dot(first_element_in(node))) {
            dot_sorts_.insert(node.attribute("id").value());
        } else if (name_of(node) == "namedsort") {
            dot_sorts_.erase(node.attribute("id").value());
        }
        return false;
    });
}

bool DotSorts::is_dot(pugi::xml_node sort) const {
    return name_of(sort) == "dot" ||
           (name_of(sort) == "usersort" && dot_sorts_.contains(sort.attribute("declaration").value()));
}

void DotSorts::require_dot(pugi::xml_node type) const {
    const pugi::xml_node structure = child_of(type, "structure");
    if (structure.empty() ? !dot_sorts_.contains(trim(child_of(type, "text").text().get()))
                          : !is_dot(first_element_in(structure))) {
        reject_colored_net();
    }
}

std::string DotSorts::count_in(pugi::xml_node label) const {
    const pugi::xml_node structure = child_of(label, "structure");
    return fmt::format("{}", structure.empty() ? dots_in_text(child_of(label, "text").text().get())
                                               : count_of_term(first_element_in(structure), 0));
}

double DotSorts::count_of_term(pugi::xml_node term, int depth) const {
    constexpr int max_term_depth = 64;
    const std::string_view name = name_of(term);
    if (name == "numberconstant") {
        return parse_real(term.attribute("value").value()).value_or(-1);
    }
    // A variable has the sort of its place, and that has been checked.
    if (name == "dotconstant" || name == "variable" || (name == "all" && is_dot(first_element_in(term))) ||
        (name == "useroperator" && dot_sorts_.contains(term.attribute("declaration").value()))) {
        return 1;
    }
    const bool multiplies = name == "numberof" || name == "scalarproduct";
    if (depth > max_term_depth || (!multiplies && name != "add" && name != "subtract" && name != "tuple")) {
        reject_colored_net();
    }
    std::optional<double> result;
    for (const pugi::xml_node subterm : term.children()) {
        const double count = count_of_term(first_element_in(subterm), depth + 1);
        if (!result) {
            result = count;
        } else if (multiplies || name == "tuple") {
            *result *= count;
        } else {
            *result += name == "add" ? count : -count;
        }
    }
    return result.value_or(0);
}

} // namespace fernlight
