#include "formats/drawing_file.hpp"

#include "core/encoding.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "formats/npy.hpp"
#include "formats/svg_reader.hpp"

#include <glm/common.hpp>
#include <glm/vec4.hpp>
#include <glm/vector_relational.hpp>

#include <algorithm>
#include <array>
#include <span>

namespace fernlight {
namespace {

std::vector<std::string_view> fields_of(std::string_view row) {
    const std::size_t mark = std::min(row.find(';'), row.find('\t'));
    std::vector<std::string_view> fields = split(row, mark != std::string_view::npos ? row[mark] : ',');
    if (fields.size() == 1) {
        return split_words(row);
    }
    for (std::string_view& field : fields) {
        field = trim(field);
        field = field.size() >= 2 && field.front() == '"' && field.back() == '"'
                    ? field.substr(1, field.size() - 2)
                    : field;
    }
    return fields;
}

using Columns = std::array<std::size_t, 4>;

std::optional<Columns> columns_named_in(std::span<const std::string_view> header) {
    for (const std::string_view names : {"x0 y0 x1 y1", "x1 y1 x2 y2"}) {
        Columns columns{};
        std::ranges::transform(split_words(names), columns.begin(), [&](std::string_view name) {
            return std::ranges::find_if(
                       header, [&](std::string_view field) { return same_ignoring_case(field, name); }) -
                   header.begin();
        });
        if (std::ranges::max(columns) < header.size()) {
            return columns;
        }
    }
    return std::nullopt;
}

/// Returns the columns that are not empty, if there are exactly four.
std::optional<Columns> filled_columns(std::span<const std::string_view> fields) {
    if (std::ranges::count(fields, "") + 4 != std::ssize(fields)) {
        return std::nullopt;
    }
    Columns columns{};
    for (std::size_t column = 0, found = 0; column < fields.size(); ++column) {
        if (!fields[column].empty()) {
            columns[found++] = column;
        }
    }
    return columns;
}

constexpr std::string_view row_rule =
    "a row must be four numbers, unless a header names the columns x0,y0,x1,y1";

Segment segment_in(std::span<const std::string_view> fields, const Columns& columns) {
    glm::dvec4 ends(0);
    for (int i = 0; const std::size_t column : columns) {
        const std::string_view field = column < fields.size() ? fields[column] : "";
        const std::optional<double> number = parse_real(field);
        if (!number) {
            fail("{}; here column {} {}", row_rule, column + 1,
                 field.empty() ? "is empty" : fmt::format("holds '{}'", excerpt(field)));
        }
        ends[i++] = *number;
    }
    return {{ends.x, ends.y}, {ends.z, ends.w}};
}

std::vector<Segment> segments_in_array(std::string_view bytes) {
    const NumberArray array = decode_npy(bytes);
    const std::vector<std::size_t> row(array.shape.begin() + (array.shape.empty() ? 0 : 1),
                                       array.shape.end());
    if (row != std::vector<std::size_t>{4} && row != std::vector<std::size_t>{2, 2}) {
        fail("a drawing must be an array of N×4 numbers (x0 y0 x1 y1), but this array has another shape");
    }
    std::vector<Segment> drawing;
    for (auto number = array.items.begin(); number != array.items.end(); number += 4) {
        add_segment(drawing, {{number[0], number[1]}, {number[2], number[3]}});
    }
    return drawing;
}

} // namespace

void add_segment(std::vector<Segment>& drawing, const Segment& segment) {
    constexpr double largest = 1e30;
    if (!glm::all(glm::lessThan(glm::abs(glm::dvec4(segment.from, segment.to)), glm::dvec4(largest)))) {
        fail("segment {} has a number that is not finite, or is beyond ±{:g}", drawing.size() + 1, largest);
    }
    if (drawing.size() == max_drawing_segments) {
        fail("the drawing has more than {} segments, which is the limit", max_drawing_segments);
    }
    drawing.push_back(segment);
}

std::vector<Segment> read_csv_segments(std::string_view text) {
    std::vector<Segment> drawing;
    std::optional<Columns> named;
    std::optional<Columns> filled; // From the first row, so that a missing number does not shift the rest.
    int line = 0;
    for (const std::string_view row : split(text, '\n')) {
        ++line;
        if (row.find_first_not_of(" \t,;\"") == std::string_view::npos || trim(row).starts_with("# ")) {
            continue;
        }
        const std::vector<std::string_view> fields = fields_of(row);
        const auto numbers = std::ranges::count_if(
            fields, [](std::string_view field) { return parse_real(field).has_value(); });
        if (drawing.empty() && numbers < 3) {
            named = named ? named : columns_named_in(fields);
            continue;
        }
        filled = drawing.empty() ? filled_columns(fields) : filled;
        with_location({"", line}, [&] {
            const Segment segment = segment_in(fields, named.value_or(filled.value_or(Columns{0, 1, 2, 3})));
            if (!named && !filled_columns(fields)) {
                fail("{}; this row is '{}'", row_rule, excerpt(row));
            }
            add_segment(drawing, segment);
        });
    }
    return drawing;
}

bool is_drawing(const Path& path) {
    const std::string extension = extension_of(path);
    return extension == ".svg" || extension == ".csv" || extension == ".tsv" || extension == ".npy";
}

std::vector<Segment> read_drawing(const Path& path) {
    return with_location({path.string()}, [&] {
        const std::string bytes = read_file(path, max_drawing_bytes);
        if (!is_drawing(path)) {
            fail("a drawing must be an .svg, .csv, .tsv or .npy file");
        }
        if (extension_of(path) == ".npy") {
            return segments_in_array(bytes);
        }
        return (extension_of(path) == ".svg" ? read_svg_segments : read_csv_segments)(decode_text(bytes));
    });
}

} // namespace fernlight
