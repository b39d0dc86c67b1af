#include "formats/fractint_ifs.hpp"

#include "core/text.hpp"
#include "formats/fractint_blocks.hpp"
#include "scene/attractor/ifs_layer.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

/// Commas separate numbers too, but only where they cannot be decimal marks.
std::vector<std::string_view> numbers_in(const std::string& word, bool uses_points) {
    if (!uses_points && !word.ends_with(',') && std::ranges::count(word, ',') <= 1) {
        return {word};
    }
    std::vector<std::string_view> parts = split(word, ',');
    std::erase(parts, "");
    return parts;
}

Value::List read_numbers(const Block& block) {
    const bool uses_points = std::ranges::any_of(
        block.words, [](const Word& word) { return word.text.find('.') != std::string::npos; });
    Value::List numbers;
    for (const Word& word : block.words) {
        for (const std::string_view part : numbers_in(word.text, uses_points)) {
            const std::optional<double> number = parse_real(part);
            if (!number) {
                fail_at({"", word.line}, "'{}' is not a number; a comment starts with ';'", excerpt(part));
            }
            numbers.push_back(Value(*number).on_line(word.line));
        }
    }
    return numbers;
}

void read_system(const Block& block, int dimension, Entry& entry) {
    if (!block.closed) {
        fail("the entry is not closed with '}}'");
    }
    const Value::List numbers = read_numbers(block);
    const auto length = static_cast<std::ptrdiff_t>(row_length(dimension));
    if (numbers.empty()) {
        fail("the entry has no maps: it is empty, or holds only comments");
    }
    if (std::ssize(numbers) % length != 0) {
        fail("the entry has {} numbers, but each map needs {}{}", numbers.size(), length,
             dimension == 2 && numbers.size() % row_length(3) == 0
                 ? "; write (3D) after the name of a 3D system"
                 : "");
    }
    Value::List rows;
    for (auto first = numbers.begin(); first != numbers.end(); first += length) {
        Value::List row(first, first + length);
        if (const double probability = row.back().as<double>();
            probability < 0 && probability >= -max_coefficient) {
            entry.warnings.emplace_back(
                Location{"", row.back().line()},
                fmt::format("the negative probability {} is treated as 0", probability));
            row.back() = 0;
        }
        rows.push_back(Value(std::move(row)).on_line(first->line()));
    }
    Layer layer{&ifs_kind(), {}, block.line};
    layer.settings.set(keys::ifs.maps, rows);
    entry.scene.settings.set(keys::scene.name, entry.name);
    entry.scene.layers.push_back(std::move(layer));
}

} // namespace

std::string_view without_3d_suffix(std::string_view name) {
    constexpr std::string_view mark = "(3d)";
    return lowercase(name).ends_with(mark) ? trim(name.substr(0, name.size() - mark.size())) : name;
}

std::vector<Entry> read_fractint_ifs(std::string_view text) {
    std::vector<Entry> entries;
    for (const Block& block : read_blocks(text)) {
        const std::string_view name = without_3d_suffix(block.name);
        const bool is_3d = name != block.name;
        entries.push_back(read_entry(std::string(name), std::string(ifs_kind().name), block.line,
                                     [&](Entry& entry) { read_system(block, is_3d ? 3 : 2, entry); }));
    }
    if (entries.empty()) {
        fail("the file has no entries; write an entry as name {{ a b c d e f p ... }}");
    }
    return entries;
}

std::string write_fractint_ifs(std::string_view name, const Ifs& system) {
    std::string text(name.empty() || same_ignoring_case(name, "comment") ? "unnamed" : name);
    std::ranges::replace_if(
        text,
        [](unsigned char letter) {
            return letter <= ' ' ||
                   std::string_view("{};()\"").find(static_cast<char>(letter)) != std::string_view::npos;
        },
        '_');
    text += system.dimension == 3 ? " (3D) {\n" : " {\n";
    for (const Map& map : system.maps) {
        text += " ";
        for (const double number : row_from_map(map, system.dimension)) {
            text += fmt::format(" {}", number + 0.0);
        }
        text += "\n";
    }
    return text + "}\n";
}

} // namespace fernlight
