#include "formats/svg_reader.hpp"

#include "core/text.hpp"
#include "formats/drawing_file.hpp"
#include "formats/svg_geometry.hpp"
#include "formats/svg_style.hpp"
#include "formats/xml.hpp"

#include <algorithm>
#include <map>

namespace fernlight {
namespace {

/// `<switch>` shows its first child that requires no extension. Illustrator's private data requires one.
pugi::xml_node chosen_child(pugi::xml_node node) {
    return node.find_child([](pugi::xml_node child) {
        const std::string_view name = name_of(child);
        return child.type() == pugi::node_element && child.attribute("requiredExtensions").empty() &&
               name != "title" && name != "desc" && name != "metadata";
    });
}

class SvgReader {
public:
    explicit SvgReader(std::string_view text) : document_(text), sheet_(document_.root()) {
        if (name_of(document_.root()) != "svg") {
            fail_at(document_.where(document_.root()), "this is not an SVG: it starts with <{}>",
                    excerpt(name_of(document_.root())));
        }
        document_.root().find_node([&](pugi::xml_node node) {
            if (const pugi::xml_attribute id = node.attribute("id"); !id.empty()) {
                named_.emplace(id.value(), node);
            }
            return false;
        });
    }

    std::vector<Segment> read() && {
        glm::dmat3 flip_y(1);
        flip_y[1][1] = -1;
        page_ =
            svg_view_box(document_.root()).value_or(Segment{{0, 0}, svg_size(document_.root(), Point(0))});
        visit(document_.root(), {flip_y, page_.to - page_.from});
        for (std::vector<Segment>* kind : {&stroked_, &filled_, &unpainted_}) {
            if (!kind->empty()) {
                return std::move(*kind);
            }
        }
        return std::move(backdrop_);
    }

private:
    static constexpr int max_nesting = 256;

    struct Context {
        glm::dmat3 transform{1};
        Point viewport{0}; ///< The size that percentages refer to; 0 if it is unknown.
        SvgStyle style;
        int nesting = 0;
    };

    void visit_use(pugi::xml_node node, Context context) {
        const std::string_view link =
            node.attribute(node.attribute("href").empty() ? "xlink:href" : "href").value();
        const auto original = link.starts_with('#') ? named_.find(link.substr(1)) : named_.end();
        if (original == named_.end()) {
            fail("a <use> element refers to '{}', which is not in this file", excerpt(link));
        }
        context.transform[2] = context.transform * glm::dvec3(svg_point(node, "x", "y"), 1);
        visit(original->second, context, node);
    }

    /// `use_element` is the `<use>` that refers to `node`, if any.
    void visit(pugi::xml_node node, Context context, pugi::xml_node use_element = {}) {
        with_location(document_.where(node), [&] {
            if (++context.nesting > max_nesting || ++visits_ > 4 * max_drawing_segments) {
                fail("groups and <use> elements are nested more than {} deep, or are repeated too often",
                     max_nesting);
            }
            if (node.type() != pugi::node_element) {
                return;
            }
            context.style = sheet_.style_of(node, context.style);
            if (!context.style.hides_all()) {
                context.transform = context.transform * svg_transform(node.attribute("transform").value());
                visit_content(node, context, use_element);
            }
        });
    }

    void visit_content(pugi::xml_node node, Context context, pugi::xml_node use_element) {
        const std::string_view name = name_of(node);
        const bool is_viewport =
            (name == "svg" && node != document_.root()) || (name == "symbol" && !use_element.empty());
        if (is_viewport) {
            const Point size =
                svg_size(use_element, context.viewport, svg_size(node, context.viewport, context.viewport));
            const Segment box = svg_view_box(node).value_or(Segment{{0, 0}, size});
            context.transform = context.transform * svg_viewport_transform(node, box, size);
            context.viewport = box.to - box.from;
        }
        if (name == "use") {
            visit_use(node, context);
        } else if (name == "switch") {
            visit(chosen_child(node), context);
        } else if (is_viewport || name == "svg" || name == "g" || name == "a") {
            for (const pugi::xml_node child : node.children()) {
                visit(child, context);
            }
        } else if (context.style.is_visible()) {
            add_shape(node, context);
        }
    }

    void add_shape(pugi::xml_node node, const Context& context) {
        std::vector<Segment> segments = svg_segments(node);
        for (Segment& segment : segments) {
            segment = {context.transform * glm::dvec3(segment.from, 1),
                       context.transform * glm::dvec3(segment.to, 1)};
        }
        const SvgStyle& style = context.style;
        const bool disables_stroke = !style[SvgProperty::stroke].empty() && !style.has_stroke();
        const bool is_bare_polyline =
            name_of(node) == "polyline" && !disables_stroke && style[SvgProperty::fill].empty();
        std::vector<Segment>* kind = disables_stroke ? nullptr : &unpainted_;
        if (style.has_stroke() || is_bare_polyline) {
            kind = &stroked_;
        } else if (style.has_fill() && name_of(node) != "line") {
            kind = filled_.empty() && is_backdrop(node, segments) ? &backdrop_ : &filled_;
        }
        for (std::size_t i = 0; kind != nullptr && i < segments.size(); ++i) {
            add_segment(*kind, segments[i]);
        }
    }

    /// Whether a shape is a rectangle over the whole page.
    bool is_backdrop(pugi::xml_node node, const std::vector<Segment>& segments) const {
        const Point middle = conjugate(page_.from + page_.to) / 2.0;
        const Point half = (page_.to - page_.from) / 2.0;
        const auto is_page_edge = [&](const Segment& edge) {
            return (edge.from.x == edge.to.x || edge.from.y == edge.to.y) &&
                   glm::all(glm::greaterThanEqual(glm::abs(edge.from - middle), 0.99 * half));
        };
        return segments.size() == 4 && (std::string_view(node.attribute("width").value()) == "100%" ||
                                        (half.x > 0 && std::ranges::all_of(segments, is_page_edge)));
    }

    XmlDocument document_;
    SvgStyleSheet sheet_;
    Segment page_; ///< The page's diagonal, with y down.
    std::map<std::string_view, pugi::xml_node> named_;
    std::size_t visits_ = 0;
    std::vector<Segment> stroked_;
    std::vector<Segment> filled_;
    std::vector<Segment> unpainted_; ///< An enclosing web page may give these a stroke.
    std::vector<Segment> backdrop_;
};

} // namespace

std::vector<Segment> read_svg_segments(std::string_view text) { return SvgReader(text).read(); }

} // namespace fernlight
