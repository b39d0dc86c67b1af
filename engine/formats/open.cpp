#include "formats/open.hpp"

#include "core/encoding.hpp"
#include "core/text.hpp"
#include "formats/file_resolver.hpp"
#include "formats/fractint_ifs.hpp"
#include "formats/gallery.hpp"
#include "models/lines/measure.hpp"
#include "scene/lines/line_model.hpp"

#include <algorithm>

namespace fernlight {
namespace {

/// Fractint requires every L-system to draw, so an entry that is only a comment usually draws one straight
/// stroke.
bool is_one_stroke(const PreparedScene& prepared) {
    const LineModel* model = prepared.models.front()->as_lines();
    if (model == nullptr || prepared.models.size() > 1 || prepared.motion().duration > 0) {
        return false;
    }
    const Settings& settings = prepared.scene.layers.front().settings;
    const lines::Drawing drawing = model->drawing_at(settings, 0, prepared.view(0, 0, 1), {64, 64});
    const lines::Shape& whole = drawing.derivation->whole();
    const double span = 2 * glm::length(lines::bounds_of(*drawing.derivation, 0).half());
    const double chord = glm::length(whole.end.sum());
    return std::abs(whole.length - span) <= 1e-6 * span && chord >= (1 - 1e-6) * span;
}

/// The first entry that draws a figure; or else the first that can be drawn at all; or else the first.
std::size_t first_that_draws(const std::vector<Entry>& entries) {
    constexpr int max_tried = 64;
    std::optional<std::size_t> drawable;
    int tried = 0;
    for (std::size_t i = 0; i < entries.size() && tried < max_tried; ++i) {
        if (entries[i].error) {
            continue;
        }
        ++tried;
        try {
            if (!is_one_stroke(prepare(entries[i].scene))) {
                return i;
            }
            drawable = drawable.value_or(i);
        } catch (const Error&) {
            continue; // `info` reports the error, and so does opening this entry.
        }
    }
    return drawable.value_or(0);
}

} // namespace

Reference Reference::parse(const std::string& text, const Path& folder) {
    for (std::size_t mark = text.find('#'); mark != std::string::npos && !is_file(folder / text);
         mark = text.find('#', mark + 1)) {
        const std::string file = text.substr(0, mark);
        if (can_open(file) || gallery_text(file)) {
            return {file, text.substr(mark + 1)};
        }
    }
    return {text, ""};
}

std::size_t Source::find(std::string_view entry) const {
    if (entry.empty()) {
        return entries.size() > 1 && !show ? first_that_draws(entries) : 0;
    }
    const std::optional<long long> number = parse_integer(entry);
    if (number && *number >= 1 && *number <= std::ssize(entries)) {
        return static_cast<std::size_t>(*number - 1);
    }
    std::string wanted = as_utf8(entry);
    auto found = std::ranges::find(entries, wanted, &Entry::name);
    if (found == entries.end()) {
        wanted = std::string(without_3d_suffix(wanted));
        found = std::ranges::find_if(entries,
                                     [&](const Entry& one) { return same_ignoring_case(one.name, wanted); });
    }
    if (found != entries.end()) {
        return static_cast<std::size_t>(found - entries.begin());
    }
    if (number) {
        fail_at({name}, "there is no entry {}: they are numbered 1 to {}", *number, entries.size());
    }
    std::vector<std::string_view> known(entries.size());
    std::ranges::transform(entries, known.begin(), &Entry::name);
    fail_at({name}, "there is no entry '{}'; did you mean '{}'?", excerpt(entry),
            excerpt(nearest(entry, known)));
}

const Entry& Source::pick(std::string_view entry) const {
    const Entry& picked = entries[find(entry)];
    if (picked.error) {
        throw Error(*picked.error);
    }
    return picked;
}

Source open_source(const std::string& file) { return FileResolver().open(file); }

Source open_bundled(std::string_view name) { return FileResolver().open(std::string(name), std::nullopt); }

} // namespace fernlight
