#include "core/text.hpp"
#include "formats/fractint_blocks.hpp"
#include "formats/palette_files.hpp"
#include "models/palette/palette.hpp"
#include "scene/palette_value.hpp"

#include <map>
#include <utility>

namespace fernlight {
namespace {

/// Indices wrap around at this number.
constexpr int index_period = 400;

using Stops = std::map<int, glm::dvec3>;

long long whole_number(const Word& word, std::string_view digits) {
    const std::optional<long long> number = parse_integer(digits);
    if (!number) {
        fail_at({"", word.line}, "'{}' needs a whole number after its '='", excerpt(word.text));
    }
    return *number;
}

/// Ignores `rotation`: the editor has already applied it to the saved indices.
Stops read_stops(const Block& block) {
    Stops stops;
    int index = -1;
    bool in_colors = true;
    for (const Word& word : block.words) {
        const std::string pair = lowercase(word.text);
        if (pair == "gradient:" || pair == "opacity:" || pair == "alpha:") {
            in_colors = pair == "gradient:";
        } else if (in_colors && pair.starts_with("index=")) {
            index = static_cast<int>((whole_number(word, pair.substr(6)) % index_period + index_period) %
                                     index_period);
        } else if (in_colors && pair.starts_with("color=")) {
            const auto blue_green_red = static_cast<unsigned>(whole_number(word, pair.substr(6)));
            if (index < 0) {
                fail_at({"", word.line}, "this colour has no index before it");
            }
            stops[std::exchange(index, -1)] = glm::dvec3(blue_green_red & 255U, (blue_green_red >> 8U) & 255U,
                                                         (blue_green_red >> 16U) & 255U) /
                                              255.0;
        }
    }
    return stops;
}

SrgbColors sampled(Stops stops) {
    const auto [first_index, first_color] = *stops.begin();
    const auto [last_index, last_color] = *stops.rbegin();
    stops[first_index + index_period] = first_color;
    stops[last_index - index_period] = last_color;
    SrgbColors colors;
    for (int index = 0; index < index_period; ++index) {
        const auto after = stops.upper_bound(index);
        const auto before = std::prev(after);
        const double amount = static_cast<double>(index - before->first) / (after->first - before->first);
        colors.push_back(Palette({before->second, after->second}).srgb_at(amount));
    }
    return colors;
}

} // namespace

std::vector<Entry> read_ultra_fractal_gradients(std::string_view text) {
    constexpr std::size_t max_gradients = 4000;
    const std::vector<Block> blocks = read_blocks(text);
    if (blocks.empty() || blocks.size() > max_gradients) {
        fail(
            "the file must hold 1 to {} gradients, as name {{ gradient: index=0 color=255 ... }}, but has {}",
            max_gradients, blocks.size());
    }
    std::vector<Entry> entries;
    entries.reserve(blocks.size());
    for (const Block& block : blocks) {
        entries.push_back(read_entry(block.name, "palette", block.line, [&](Entry& entry) {
            const Stops stops = read_stops(block);
            if (!block.closed || stops.empty()) {
                fail("the gradient {}", block.closed ? "has no colours" : "is not closed with '}'");
            }
            entry.palette = value_from_colors(sampled(stops));
        }));
    }
    return entries;
}

} // namespace fernlight
