#include "formats/gallery.hpp"

#include "core/embedded.hpp"
#include "core/text.hpp"

namespace fernlight {

std::span<const EmbeddedFile> embedded_scenes(); // NOLINT(misc-use-internal-linkage): the build defines it.
std::span<const EmbeddedFile> embedded_shows();  // NOLINT(misc-use-internal-linkage)

std::vector<std::string_view> gallery_names() {
    std::vector<std::string_view> names;
    for (const EmbeddedFile& file : embedded_scenes()) {
        names.push_back(file.name.substr(0, file.name.rfind('.')));
    }
    return names;
}

std::optional<std::string_view> gallery_text(std::string_view name) {
    return find_embedded(same_ignoring_case(name, demo_show) ? embedded_shows() : embedded_scenes(),
                         lowercase(name) + ".toml");
}

} // namespace fernlight
