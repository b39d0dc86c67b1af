#include "formats/svg_writer.hpp"

#include "core/color.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/interrupt.hpp"
#include "scene/keys.hpp"
#include "scene/lines/line_model.hpp"

#include <pugixml.hpp>

#include <sstream>

namespace fernlight {
namespace {

/// Up to this many segments are written exactly. With more, detail smaller than a pixel is left out.
constexpr double max_exact_segments = 1U << 21U;
constexpr std::size_t max_svg_lines = 1U << 23U;
/// XML readers limit the length of an attribute.
constexpr std::size_t max_polyline_points = 250'000;

void append_point(std::string& text, Point point) {
    const glm::dvec2 rounded = glm::round(point * 1000.0) / 1000.0 + 0.0;
    text += fmt::format("{}{},{}", text.empty() ? "" : " ", rounded.x, rounded.y);
}

/// Joins consecutive lines into a polyline until there is a gap, or the width or the pen changes.
class PolylineWriter {
public:
    PolylineWriter(pugi::xml_node group, const lines::Drawing& drawing, lines::Coloring coloring)
        : group_(group), page_(drawing.size.width, drawing.size.height), coloring_(std::move(coloring)),
          has_pens_(drawing.style.color_by == lines::Measure::pen ||
                    drawing.style.color_by == lines::Measure::index) {}

    void draw(const lines::Line& line) {
        const std::optional<glm::dvec2> shares = lines::clip_range(line.segment, Point(0), page_);
        if (!shares) {
            return;
        }
        const Segment segment{line.segment.at((*shares)[0]), line.segment.at((*shares)[1])};
        const double width = (line.width[0] + line.width[1]) / 2;
        const double color = (line.color[0] + line.color[1]) / 2;
        if (count_ == 0 || count_ == max_polyline_points || glm::distance(reached_, segment.from) > 5e-4 ||
            std::abs(width - width_) > 0.2 * width_ || (has_pens_ && color != last_color_)) {
            flush();
            append_point(points_, segment.from);
            width_ = width;
        }
        append_point(points_, segment.to);
        reached_ = segment.to;
        last_color_ = color;
        color_sum_ += color;
        ++count_;
    }

    void flush() {
        if (count_ > 0) {
            const double place = coloring_.place_of(color_sum_ / static_cast<double>(count_));
            pugi::xml_node polyline = group_.append_child("polyline");
            polyline.append_attribute("stroke") = hex_from_srgb(coloring_.palette.srgb_at(place)).c_str();
            polyline.append_attribute("stroke-width") = fmt::format("{:.3f}", width_).c_str();
            polyline.append_attribute("points") = points_.c_str();
        }
        points_.clear();
        color_sum_ = 0;
        count_ = 0;
    }

private:
    pugi::xml_node group_;
    Point page_;
    lines::Coloring coloring_;
    bool has_pens_;
    std::string points_;
    std::size_t count_ = 0;
    Point reached_{0};
    double width_ = 0;
    double last_color_ = 0;
    double color_sum_ = 0;
};

void add_svg_layer(pugi::xml_node group, lines::Drawing drawing, const lines::Coloring& coloring) {
    drawing.style.detail =
        drawing.derivation->whole().segments <= max_exact_segments ? 0 : drawing.style.detail;
    drawing.style.keeps_ink = false;
    PolylineWriter writer(group, drawing, coloring);
    const Point page(drawing.size.width, drawing.size.height);
    std::string outline;
    std::size_t count = 0;
    for (lines::LineBuilder line_builder(drawing); !line_builder.done();) {
        lines::Primitives primitives;
        line_builder.advance(16384, primitives);
        for (const lines::Line& line : primitives.lines) {
            writer.draw(line);
        }
        for (const Segment& edge : primitives.edges) {
            for (const Segment& piece : lines::clamped_edge(edge, page)) {
                append_point(outline, piece.to);
            }
        }
        count += primitives.lines.size();
        if (count > max_svg_lines) {
            fail("more than {} segments are in view, which is the limit of an SVG; lower the depth, or raise "
                 "'detail'",
                 short_count(max_svg_lines));
        }
        stop_if_interrupted();
    }
    writer.flush();
    if (!outline.empty()) {
        pugi::xml_node polygon = group.prepend_child("polygon");
        polygon.append_attribute("fill") =
            hex_from_srgb(coloring.palette.srgb_at(coloring.fill_color)).c_str();
        // SVG blends sRGB values, while the renderer blends linear light.
        polygon.append_attribute("fill-opacity") =
            fmt::format("{:.3f}", srgb_from_linear(glm::dvec3(coloring.fill)).x).c_str();
        polygon.append_attribute("points") = outline.c_str();
    }
}

} // namespace

std::string write_svg(const PreparedScene& prepared, double time, Size size) {
    const Settings& scene = prepared.scene.settings;
    pugi::xml_document document;
    pugi::xml_node svg = document.append_child("svg");
    svg.append_attribute("xmlns") = "http://www.w3.org/2000/svg";
    svg.append_attribute("width") = size.width;
    svg.append_attribute("height") = size.height;
    svg.append_attribute("viewBox") = fmt::format("0 0 {} {}", size.width, size.height).c_str();
    svg.append_attribute("style") =
        ("background:" + hex_from_srgb(scene.srgb(keys::finish.background))).c_str();
    std::string title = scene.text(keys::scene.name);
    std::erase_if(title, [](unsigned char letter) { return letter < ' '; }); // XML cannot hold these.
    svg.append_child("title").text() = title.c_str();
    for (std::size_t i = 0; i < prepared.models.size(); ++i) {
        const Layer& layer = prepared.scene.layers[i];
        const LineModel* model = prepared.models[i]->as_lines();
        if (model == nullptr) {
            fail("an SVG holds lines, and a layer of kind '{}' has none", layer.kind->name);
        }
        pugi::xml_node group = svg.append_child("g");
        group.append_attribute("fill") = "none";
        group.append_attribute("stroke-linecap") = "round";
        group.append_attribute("stroke-linejoin") = "round";
        group.append_attribute("opacity") =
            fmt::format("{:.3f}", layer.settings.real(keys::layer.opacity)).c_str();
        add_svg_layer(group,
                      model->drawing_at(layer.settings, time, prepared.view(i, time, size.aspect()), size),
                      model->coloring_at(layer.settings, time));
    }
    std::ostringstream text;
    document.save(text, "");
    return std::move(text).str();
}

} // namespace fernlight
