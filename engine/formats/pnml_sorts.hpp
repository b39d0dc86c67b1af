#pragma once

#include <pugixml.hpp>

#include <set>
#include <string>
#include <string_view>

namespace fernlight {

/// Reads the labels of a coloured net whose only colour is `dot`. Such a net is a place/transition net.
class DotSorts {
public:
    /// Finds the sorts that are declared anywhere under `root`.
    explicit DotSorts(pugi::xml_node root);

    /// Rejects the net as coloured unless a place's `<type>` is a sort that holds only `dot`.
    void require_dot(pugi::xml_node type) const;

    /// Returns the number of tokens in an `<hlinitialMarking>` or an `<hlinscription>`, as text. Throws for
    /// any colour but `dot`.
    std::string count_in(pugi::xml_node label) const;

private:
    bool is_dot(pugi::xml_node sort) const;
    double count_of_term(pugi::xml_node term, int depth) const;

    std::set<std::string_view> dot_sorts_{"dot"};
};

[[noreturn]] void reject_colored_net();

} // namespace fernlight
