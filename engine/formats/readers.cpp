#include "formats/readers.hpp"

#include "core/encoding.hpp"
#include "core/text.hpp"
#include "formats/flame/flame_file.hpp"
#include "formats/fractint_ifs.hpp"
#include "formats/fractint_lsystem.hpp"
#include "formats/gallery.hpp"
#include "formats/palette_files.hpp"
#include "formats/png.hpp"
#include "formats/pnml.hpp"
#include "scene/palette_value.hpp"

#include <algorithm>
#include <array>

namespace fernlight {
namespace {

using Entries = std::vector<Entry>;

template <SrgbColors (*read)(std::string_view)>
Entries palette_entries(const Path& path) {
    return {{as_utf8(path.stem().string()), "palette", {}, value_from_colors(read(read_text_file(path)))}};
}

struct Reader {
    std::string_view extension;
    Entries (*read)(const Path&); ///< Null for Fernlight's own documents.
};

Entries gradient_entries(const Path& path) { return read_ultra_fractal_gradients(read_text_file(path)); }

Entries pnml_entries(const Path& path) { return read_pnml(read_text_file(path)); }

Entries tapaal_entries(const Path& path) { return read_tapaal(read_text_file(path)); }

Entries flame_entries(const Path& path) { return read_flames(decode_text(read_file(path, max_flame_bytes))); }

Entries xml_entries(const Path& path) {
    const std::string text = read_text_file(path);
    return (text.find("<flame") != std::string::npos || text.find("<jwf-flame") != std::string::npos) &&
                   text.find("pnml") == std::string::npos
               ? read_flames(text)
               : read_pnml(text);
}

std::string read_toml_file(const Path& path) {
    constexpr std::size_t heading_bytes = 65536;
    const std::string heading = read_file_start(path, heading_bytes);
    const bool states_format = std::ranges::any_of(split(heading, '\n'), [](std::string_view line) {
        return trim(line.substr(0, line.find('='))) == "format";
    });
    return decode_text(read_file(path, states_format ? max_document_bytes : max_text_bytes));
}

constexpr auto readers = std::to_array<Reader>({
    {".toml", nullptr},
    {".png", nullptr},
    {".ifs", [](const Path& path) { return read_fractint_ifs(read_text_file(path)); }},
    {".l", [](const Path& path) { return read_fractint_lsystems(read_text_file(path)); }},
    {".pnml", pnml_entries},
    {".tapn", tapaal_entries},
    {".xml", xml_entries},
    {".flame", flame_entries},
    {".flam3", flame_entries},
    {".map", palette_entries<read_fractint_map>},
    {".gpl", palette_entries<read_gimp_palette>},
    {".ggr", palette_entries<read_gimp_gradient>},
    {".ugr", gradient_entries},
    {".gradient", gradient_entries},
});

} // namespace

std::vector<Entry> read_foreign_entries(const Path& path) {
    const auto* reader = std::ranges::find(readers, extension_of(path), &Reader::extension);
    if (reader != readers.end() && reader->read != nullptr) {
        return reader->read(path);
    }
    if (std::error_code ignored; !std::filesystem::exists(path, ignored)) {
        fail("there is no such file or bundled scene; the closest name is '{}', and `fernlight list` prints "
             "all the names",
             nearest(path.filename().string(), gallery_names()));
    }
    std::vector<std::string_view> known(readers.size());
    std::ranges::transform(readers, known.begin(), &Reader::extension);
    fail("Fernlight cannot open this type of file; it opens {}, and `fernlight learn` reads drawings and "
         "pictures",
         join(known, " "));
}

bool can_open(const Path& path) {
    return std::ranges::find(readers, extension_of(path), &Reader::extension) != readers.end();
}

std::optional<std::string> read_own_document(const Path& path) {
    if (extension_of(path) == ".png") {
        return scene_in_png_file(path);
    }
    return extension_of(path) == ".toml" ? std::optional(read_toml_file(path)) : std::nullopt;
}

} // namespace fernlight
