#include "formats/svg_geometry.hpp"

#include "core/text.hpp"
#include "formats/drawing_file.hpp"
#include "formats/xml.hpp"

#include <array>
#include <charconv>

namespace fernlight {
namespace {

/// Scans SVG's number lists. No separator is needed before a sign or a second decimal point.
class SvgScanner {
public:
    explicit SvgScanner(std::string_view text) : rest_(text) {}

    /// Skips separators and returns the next character, or 0 at the end.
    char peek() {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\n\r,"), rest_.size()));
        return rest_.empty() ? '\0' : rest_.front();
    }

    char take() {
        const char letter = peek();
        rest_.remove_prefix(letter != '\0' ? 1 : 0);
        return letter;
    }

    bool has_number() {
        return peek() != '\0' && std::string_view("+-.0123456789").find(peek()) != std::string_view::npos;
    }

    double number() {
        rest_.remove_prefix(peek() == '+' ? 1 : 0);
        double value = 0;
        const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
        if (error != std::errc()) {
            fail("a number is missing at '{}'", excerpt(rest_));
        }
        rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
        return value;
    }

    Point point() {
        const double x = number();
        return {x, number()};
    }

private:
    std::string_view rest_;
};

glm::dmat3 one_transform(std::string_view name, std::vector<double> n) {
    const std::size_t count = n.size();
    n.resize(6);
    if (name == "matrix" && count == 6) {
        return {n[0], n[1], 0, n[2], n[3], 0, n[4], n[5], 1};
    }
    if (name == "translate" && (count == 1 || count == 2)) {
        return {1, 0, 0, 0, 1, 0, n[0], n[1], 1};
    }
    if (name == "scale" && (count == 1 || count == 2)) {
        return {n[0], 0, 0, 0, n[count - 1], 0, 0, 0, 1};
    }
    if (name == "rotate" && (count == 1 || count == 3) && std::isfinite(n[0])) {
        const Point turn = direction(std::remainder(n[0], 360));
        const Point shift = Point(n[1], n[2]) - times(turn, {n[1], n[2]});
        return {turn.x, turn.y, 0, -turn.y, turn.x, 0, shift.x, shift.y, 1};
    }
    if ((name == "skewX" || name == "skewY") && count == 1) {
        glm::dmat3 skew(1);
        (name == "skewX" ? skew[1][0] : skew[0][1]) = std::tan(glm::radians(n[0]));
        return skew;
    }
    fail("'{}' with {} numbers is not a transform", excerpt(name), count);
}

/// Returns the end point of a path command that starts at `from`. `origin` is added to its coordinates: it is
/// `from` for a relative command, and 0 for an absolute one.
Point end_of_command(char command, SvgScanner& scanner, Point from, Point origin) {
    switch (command) {
    case 'h': return {origin.x + scanner.number(), from.y};
    case 'v': return {from.x, origin.y + scanner.number()};
    case 'c': scanner.point(); [[fallthrough]];
    case 's':
    case 'q': scanner.point(); break;
    case 'a':
        scanner.point();
        scanner.number();
        scanner.take(); // The two flags are single digits.
        scanner.take();
        break;
    case 'm':
    case 'l':
    case 't': break;
    default: fail("a path has the unknown command '{}'", excerpt(std::string(1, command)));
    }
    return origin + scanner.point();
}

std::vector<Segment> path_segments(std::string_view text) {
    std::vector<Segment> segments;
    SvgScanner scanner(text);
    Point start(0);
    Point reached(0);
    for (char written = '?'; scanner.peek() != '\0';) {
        written = scanner.has_number() ? written : scanner.take();
        const char command = lowercase(std::string(1, written))[0];
        const Point end = command == 'z' ? start
                                         : end_of_command(command, scanner, reached,
                                                          command == written ? reached : Point(0));
        if (command == 'm') {
            start = end;
            written = written == 'm' ? 'l' : 'L';
        } else if (end != reached) {
            add_segment(segments, {reached, end});
        }
        written = command == 'z' ? '?' : written;
        reached = end;
    }
    return segments;
}

} // namespace

glm::dmat3 svg_transform(std::string_view text) {
    glm::dmat3 product(1);
    for (SvgScanner scanner(text == "none" ? "" : text); scanner.peek() != '\0';) {
        std::string name;
        for (char letter = scanner.take(); letter != '(' && letter != '\0'; letter = scanner.take()) {
            name += letter;
        }
        std::vector<double> numbers;
        while (scanner.peek() != ')') {
            numbers.push_back(scanner.number());
        }
        scanner.take();
        product = product * one_transform(name, numbers);
    }
    return product;
}

Point svg_point(pugi::xml_node node, const char* x, const char* y) {
    return {SvgScanner(node.attribute(x).as_string("0")).number(),
            SvgScanner(node.attribute(y).as_string("0")).number()};
}

Point svg_size(pugi::xml_node node, Point whole, Point fallback) {
    Point size = fallback;
    for (int axis = 0; const char* name : {"width", "height"}) {
        const std::string_view text = trim(node.attribute(name).value());
        if (SvgScanner scanner(text); scanner.has_number()) {
            size[axis] = scanner.number() * (text.ends_with('%') ? whole[axis] / 100 : 1);
        }
        ++axis;
    }
    return size;
}

std::optional<Segment> svg_view_box(pugi::xml_node node) {
    SvgScanner scanner(node.attribute("viewBox").value());
    std::array<double, 4> numbers{};
    for (double& number : numbers) {
        number = scanner.has_number() ? scanner.number() : 0;
    }
    const Point corner(numbers[0], numbers[1]);
    return numbers[2] > 0 && numbers[3] > 0
               ? std::optional(Segment{corner, corner + Point(numbers[2], numbers[3])})
               : std::nullopt;
}

glm::dmat3 svg_viewport_transform(pugi::xml_node node, const Segment& box, Point size) {
    const std::string_view fit = node.attribute("preserveAspectRatio").value();
    const auto has_keyword = [&](std::string_view word) {
        return static_cast<double>(fit.find(word) != std::string_view::npos);
    };
    const Point sides = box.to - box.from;
    size = size.x > 0 && size.y > 0 ? size : sides;
    Point scale = size == sides ? Point(1) : size / sides;
    if (has_keyword("none") == 0) {
        scale = Point(has_keyword("slice") > 0 ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y));
    }
    const Point alignment = 0.5 * Point(1 + has_keyword("xMax") - has_keyword("xMin"),
                                        1 + has_keyword("YMax") - has_keyword("YMin"));
    const Point shift = svg_point(node, "x", "y") + alignment * (size - scale * sides) - scale * box.from;
    return {scale.x, 0, 0, 0, scale.y, 0, shift.x, shift.y, 1};
}

std::vector<Segment> svg_segments(pugi::xml_node node) {
    const std::string_view name = name_of(node);
    if (name == "line") {
        return {{svg_point(node, "x1", "y1"), svg_point(node, "x2", "y2")}};
    }
    if (name == "rect") {
        const Point low = svg_point(node, "x", "y");
        const Point high = low + svg_point(node, "width", "height");
        return {
            {low, {high.x, low.y}}, {{high.x, low.y}, high}, {high, {low.x, high.y}}, {{low.x, high.y}, low}};
    }
    if (const std::string_view points = trim(node.attribute("points").value());
        (name == "polyline" || name == "polygon") && !points.empty()) {
        return path_segments(fmt::format("M{}{}", points, name == "polygon" ? "z" : ""));
    }
    return path_segments(name == "path" ? node.attribute("d").value() : "");
}

} // namespace fernlight
