#include "formats/svg_reader.hpp"

#include "core/text.hpp"
#include "formats/drawing_file.hpp"
#include "formats/svg_geometry.hpp"
#include "formats/xml.hpp"

#include <algorithm>
#include <map>

namespace fernlight {
namespace {

/// From the `style` attribute, or else from the attribute of that name.
std::string_view property_of(pugi::xml_node node, const char* name) {
    for (const std::string_view declaration : split(node.attribute("style").value(), ';')) {
        if (const std::size_t colon = declaration.find(':');
            trim(declaration.substr(0, colon)) == name && colon != std::string_view::npos) {
            return trim(declaration.substr(colon + 1));
        }
    }
    return node.attribute(name).value();
}

class SvgReader {
public:
    explicit SvgReader(std::string_view text) : document_(text) {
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
        glm::dmat3 upright(1);
        upright[1][1] = -1;
        visit(document_.root(), {upright});
        return std::move(stroked_.empty() ? filled_ : stroked_);
    }

private:
    static constexpr int max_nesting = 256;

    struct Context {
        glm::dmat3 transform{1};
        bool stroked = false;
        int nesting = 0;
    };

    void visit_clone(pugi::xml_node node, Context context) {
        const std::string_view link =
            node.attribute(node.attribute("href").empty() ? "xlink:href" : "href").value();
        const auto original = link.starts_with('#') ? named_.find(link.substr(1)) : named_.end();
        if (original == named_.end()) {
            fail("the clone's original '{}' is not in this file", excerpt(link));
        }
        context.transform[2] = context.transform * glm::dvec3(svg_point(node, "x", "y"), 1);
        visit(original->second, context, true);
    }

    void visit(pugi::xml_node node, Context context, bool is_cloned = false) {
        blaming(document_.where(node), [&] {
            if (++context.nesting > max_nesting || ++visits_ > 4 * max_drawing_segments) {
                fail("groups and clones are nested more than {} deep, or repeat too much", max_nesting);
            }
            if (node.type() != pugi::node_element || property_of(node, "display") == "none") {
                return;
            }
            context.transform = context.transform * svg_transform(node.attribute("transform").value());
            const std::string_view stroke = property_of(node, "stroke");
            context.stroked =
                stroke.empty() ? context.stroked || !node.attribute("class").empty() : stroke != "none";
            const std::string_view name = name_of(node);
            if (name == "use") {
                visit_clone(node, context);
            } else if (name == "svg" || name == "g" || name == "a" || name == "switch" ||
                       (name == "symbol" && is_cloned)) {
                for (const pugi::xml_node child : node.children()) {
                    visit(child, context);
                }
            }
            const bool shows = context.stroked || name == "line" || name == "polyline" ||
                               property_of(node, "fill") == "none";
            for (const Segment& segment : svg_segments(node)) {
                add_segment(shows ? stroked_ : filled_, {context.transform * glm::dvec3(segment.from, 1),
                                                         context.transform * glm::dvec3(segment.to, 1)});
            }
        });
    }

    XmlDocument document_;
    std::map<std::string_view, pugi::xml_node> named_;
    std::size_t visits_ = 0;
    std::vector<Segment> stroked_;
    std::vector<Segment> filled_;
};

} // namespace

std::vector<Segment> read_svg_segments(std::string_view text) { return SvgReader(text).read(); }

} // namespace fernlight
