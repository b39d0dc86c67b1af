#include "formats/svg_style.hpp"

#include "core/text.hpp"
#include "formats/xml.hpp"

#include <algorithm>
#include <tuple>

namespace fernlight {
namespace {

using Declaration = SvgStyleSheet::Declaration;

/// In the order of `SvgProperty`.
constexpr std::array svg_property_names{"display",      "opacity",        "visibility", "stroke",
                                        "stroke-width", "stroke-opacity", "fill",       "fill-opacity"};

/// Whether a value is 0 or less, in any unit.
bool is_css_zero(std::string_view value) {
    return parse_real(value.substr(0, value.find_last_of("0123456789") + 1)).value_or(1) <= 0;
}

bool is_no_paint(std::string_view value) {
    if (value.starts_with('#')) {
        return (value.size() == 9 && value.ends_with("00")) || (value.size() == 5 && value.ends_with('0'));
    }
    const bool has_alpha = value.ends_with(')') && !value.starts_with("url") &&
                           (std::ranges::count(value, ',') == 3 || value.find('/') != std::string_view::npos);
    return has_alpha ? is_css_zero(trim(value.substr(value.find_last_of(",/") + 1)))
                     : same_ignoring_case(value, "none") || same_ignoring_case(value, "transparent");
}

std::vector<Declaration> declarations_in(std::string_view block) {
    std::vector<Declaration> declarations;
    for (const std::string_view text : split(block, ';')) {
        const std::size_t colon = text.find(':');
        const auto* known = std::ranges::find(svg_property_names, lowercase(trim(text.substr(0, colon))));
        if (colon != std::string_view::npos && known != svg_property_names.end()) {
            const std::string_view value = text.substr(colon + 1);
            const std::size_t mark = value.find('!');
            declarations.push_back({static_cast<std::size_t>(known - svg_property_names.begin()),
                                    trim(value.substr(0, mark)), mark != std::string_view::npos});
        }
    }
    return declarations;
}

/// Also puts spaces around each `>`, so that it becomes a separate word.
std::string without_css_comments(std::string_view text) {
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text.substr(at).starts_with("/*")) {
            at = std::min(text.find("*/", at + 2), text.size()) + 1;
        } else {
            plain += text[at] == '>' ? " > " : text.substr(at, 1);
        }
    }
    return plain;
}

/// Splits `path.ink#a` into `path`, `.ink` and `#a`.
std::vector<std::string_view> names_in_compound(std::string_view compound) {
    std::vector<std::string_view> names;
    while (!compound.empty()) {
        names.push_back(compound.substr(0, compound.find_first_of(".#", 1)));
        compound.remove_prefix(names.back().size());
    }
    return names;
}

/// Returns every simple selector that matches `node`: `*`, its type, its id and its classes.
std::vector<std::string> selector_names_of(pugi::xml_node node) {
    std::vector<std::string> names{"*", std::string(name_of(node)),
                                   fmt::format("#{}", node.attribute("id").value())};
    for (const std::string_view word : split_words(node.attribute("class").value())) {
        names.push_back(fmt::format(".{}", word));
    }
    return names;
}

int specificity_of(const std::vector<std::string_view>& selector) {
    int sum = 0;
    for (const std::string_view compound : selector) {
        for (const std::string_view name : names_in_compound(compound)) {
            if (name.starts_with('#') || name.starts_with('.')) {
                sum += name.starts_with('#') ? 10000 : 100;
            } else if (name != "*" && name != ">") {
                ++sum;
            }
        }
    }
    return sum;
}

} // namespace

bool SvgStyle::hides_all() const {
    return same_ignoring_case((*this)[SvgProperty::display], "none") ||
           is_css_zero((*this)[SvgProperty::opacity]);
}

bool SvgStyle::is_visible() const {
    const std::string_view visibility = (*this)[SvgProperty::visibility];
    return !same_ignoring_case(visibility, "hidden") && !same_ignoring_case(visibility, "collapse");
}

bool SvgStyle::has_stroke() const {
    const std::string_view paint = (*this)[SvgProperty::stroke];
    return !paint.empty() && !is_no_paint(paint) && !is_css_zero((*this)[SvgProperty::stroke_width]) &&
           !is_css_zero((*this)[SvgProperty::stroke_opacity]);
}

bool SvgStyle::has_fill() const {
    return !is_no_paint((*this)[SvgProperty::fill]) && !is_css_zero((*this)[SvgProperty::fill_opacity]);
}

SvgStyleSheet::SvgStyleSheet(pugi::xml_node root) {
    root.find_node([&](pugi::xml_node node) {
        if (node.type() != pugi::node_element && name_of(node.parent()) == "style") {
            text_ += without_css_comments(node.value());
        }
        return false;
    });
    const std::string_view text = text_;
    std::size_t start = 0;
    std::size_t open = 0;
    int depth = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '{') {
            open = depth == 0 ? at : open;
            ++depth;
        } else if (text[at] == '}' && depth > 1) {
            --depth;
        } else if (text[at] == '}' && depth == 1) {
            add_rules(text.substr(start, open - start), text.substr(open + 1, at - open - 1));
            start = at + 1;
            depth = 0;
        } else if (text[at] == ';' && depth == 0) {
            start = at + 1; // The end of an `@import`.
        }
    }
}

void SvgStyleSheet::add_rules(std::string_view selectors, std::string_view block) {
    constexpr std::size_t longest_selector = 1000;
    std::vector<Declaration> declarations;
    for (const Declaration& declaration : declarations_in(block)) {
        std::erase_if(declarations, [&](const Declaration& earlier) {
            return earlier.property == declaration.property &&
                   earlier.is_important == declaration.is_important;
        });
        declarations.push_back(declaration);
    }
    if (declarations.empty() || trim(selectors).starts_with('@')) {
        return;
    }
    blocks_.push_back(std::move(declarations));
    for (const std::string_view selector : split(selectors, ',')) {
        const std::vector<std::string_view> words = split_words(selector);
        if (!words.empty() && selector.size() <= longest_selector &&
            selector.find_first_of(":[+~") == std::string_view::npos) {
            rules_.emplace(names_in_compound(words.back()).back(),
                           Rule{words, blocks_.size() - 1, specificity_of(words)});
        }
    }
}

bool SvgStyleSheet::matches(const Rule& rule, std::size_t count, pugi::xml_node node) {
    constexpr std::size_t max_tries = 10'000'000;
    const std::vector<std::string> names = selector_names_of(node);
    tries_ += names.size() / 4 + 1;
    if (tries_ > max_tries) {
        fail("the style sheet has too many rules for so many shapes");
    }
    const auto has_name = [&](std::string_view name) { return std::ranges::count(names, name) > 0; };
    if (!std::ranges::all_of(names_in_compound(rule.selector[count - 1]), has_name)) {
        return false;
    }
    if (count > 2 && rule.selector[count - 2] == ">") {
        return node.parent().type() == pugi::node_element && matches(rule, count - 2, node.parent());
    }
    for (node = node.parent(); count > 1 && node.type() == pugi::node_element; node = node.parent()) {
        if (matches(rule, count - 1, node)) {
            return true;
        }
    }
    return count == 1;
}

SvgStyle SvgStyleSheet::style_of(pugi::xml_node node, const SvgStyle& parent) {
    using Rank = std::tuple<bool, int, std::size_t>; // Importance, specificity and order.
    SvgStyle style;
    std::array<Rank, svg_property_names.size()> ranks{};
    const auto apply = [&](const std::vector<Declaration>& declarations, int specificity, std::size_t order) {
        for (const Declaration& one : declarations) {
            if (const Rank rank(one.is_important, specificity, order); rank >= ranks[one.property]) {
                ranks[one.property] = rank;
                style.values[one.property] = one.value;
            }
        }
    };
    std::ranges::transform(svg_property_names, style.values.begin(),
                           [&](const char* name) { return trim(node.attribute(name).value()); });
    for (const std::string& name : rules_.empty() ? std::vector<std::string>() : selector_names_of(node)) {
        for (auto [found, end] = rules_.equal_range(name); found != end; ++found) {
            if (const Rule& rule = found->second; matches(rule, rule.selector.size(), node)) {
                apply(blocks_[rule.block], rule.specificity, rule.block);
            }
        }
    }
    apply(declarations_in(node.attribute("style").value()), INT32_MAX, 0);
    for (auto i = static_cast<std::size_t>(SvgProperty::visibility); i < style.values.size(); ++i) {
        if (style.values[i].empty() || style.values[i] == "inherit") {
            style.values[i] = parent.values[i];
        }
    }
    return style;
}

} // namespace fernlight
