#pragma once

#include <pugixml.hpp>

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

// The subset of CSS that decides whether a shape is visible.
namespace fernlight {

/// The properties from `visibility` on are inherited.
enum class SvgProperty : std::uint8_t {
    display,
    opacity,
    visibility,
    stroke,
    stroke_width,
    stroke_opacity,
    fill,
    fill_opacity
};

/// An element's properties, as written; empty where nothing sets one.
struct SvgStyle {
    std::array<std::string_view, 8> values;

    std::string_view operator[](SvgProperty property) const {
        return values[static_cast<std::size_t>(property)];
    }
    /// Whether the element and all its children are hidden.
    bool hides_all() const;
    bool is_visible() const;
    bool has_stroke() const;
    bool has_fill() const;
};

/// The rules of a document's `<style>` elements. Selectors may use types, classes, ids, and the descendant
/// and child combinators. Rules with other selectors, and rules inside at-rules such as `@media`, are
/// ignored.
class SvgStyleSheet {
public:
    explicit SvgStyleSheet(pugi::xml_node root);
    SvgStyleSheet(const SvgStyleSheet&) = delete;
    SvgStyleSheet& operator=(const SvgStyleSheet&) = delete;
    ~SvgStyleSheet() = default;

    /// Combines the element's attributes, the matching rules, its `style` and the inherited properties.
    SvgStyle style_of(pugi::xml_node node, const SvgStyle& parent);

    struct Declaration {
        std::size_t property = 0;
        std::string_view value;
        bool is_important = false;
    };

private:
    struct Rule {
        std::vector<std::string_view> selector; ///< The compound selectors, and any `>` between them.
        std::size_t block = 0;                  ///< An index into `blocks_`. A later block wins a tie.
        int specificity = 0;
    };

    void add_rules(std::string_view selectors, std::string_view block);
    /// Whether the first `count` words of the rule's selector match `node`.
    bool matches(const Rule& rule, std::size_t count, pugi::xml_node node);

    std::string text_;
    std::vector<std::vector<Declaration>> blocks_;
    /// Indexed by a name that the element must have: `g`, `.ink`, `#a` or `*`.
    std::multimap<std::string_view, Rule> rules_;
    std::size_t tries_ = 0;
};

} // namespace fernlight
