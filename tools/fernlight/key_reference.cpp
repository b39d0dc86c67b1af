#include "fernlight/key_reference.hpp"

#include "formats/toml.hpp"
#include "scene/keys.hpp"
#include "scene/layer_kind.hpp"
#include "scene/modulation/keys.hpp"
#include "scene/show/keys.hpp"
#include "show/control/control.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fernlight::cli {
namespace {

std::string markdown_table(const ParameterTable& table) {
    std::string text = "| key | values | default | meaning |\n|---|---|---|---|\n";
    for (const Parameter& row : table.rows()) {
        const bool required = row.type == Type::maps || row.type == Type::rows || row.type == Type::nodes ||
                              row.type == Type::script || row.type == Type::file;
        const std::string absent = required ? "" : "automatic";
        text += fmt::format(
            "| `{}` | {}{} | {} | {} |\n", row.key, expectation(row),
            row.unit.empty() ? "" : fmt::format(" ({})", row.unit),
            row.fallback.is_null() ? absent : fmt::format("`{}`", toml_from_value(row.fallback)), row.help);
    }
    return text;
}

std::string show_reference() {
    std::string text;
    for (const auto& [table, place] :
         {std::pair<const ParameterTable*, const char*>(&keys::modulator,
                                                        "Write these keys in a `[[modulator]]` table."),
          {&keys::show,
           "Write these keys at the top of a [show](shows.md). The keys under Scene are also allowed there."},
          {&keys::cue,
           "Write these keys in a `[[cue]]` table, or at the top of a show to set them for all its cues."},
          {&keys::binding, "Write these keys in a `[[binding]]` table of a show."},
          {&keys::master, "These controls are not saved in files. [MIDI and OSC](inputs.md) can set them "
                          "during a performance."}}) {
        text += fmt::format("\n## {}\n\n{}\n\n{}", table->title(), place, markdown_table(*table));
    }
    text += "\n## Actions\n\nMIDI and OSC can trigger these actions, and also `cue.N.launch` and "
            "`cue.N.preview`.\n\n| action | what it does |\n|---|---|\n";
    for (const ShowAction& action : show_actions()) {
        text += fmt::format("| `{}` | {} |\n", action.name, action.help);
    }
    return text;
}

} // namespace

std::string key_reference() {
    std::string text =
        "# Scene keys\n\nLook up here any key that you can write in a scene file or change with `--set`. "
        "[Scenes](scenes.md) has examples.\n`fernlight list --keys` prints this page.\n";
    Tables top_tables = keys::picture_tables();
    top_tables.insert(top_tables.begin(), &keys::scene);
    for (const ParameterTable* table : top_tables) {
        text += fmt::format("\n## {}\n\nWrite these keys at the top of the file.\n\n{}", table->title(),
                            markdown_table(*table));
    }
    text += "\n## Layer kinds\n\n| kind | draws | groups of keys |\n|---|---|---|\n";
    Tables tables;
    for (const LayerKind* kind : layer_kinds()) {
        std::string groups;
        for (const ParameterTable* table : kind->tables) {
            groups += fmt::format("{}{}", groups.empty() ? "" : ", ", table->title());
            if (std::ranges::find(tables, table) == tables.end()) {
                tables.push_back(table);
            }
        }
        text += fmt::format("| `{}` | {} | {} |\n", kind->name, kind->summary, groups);
    }
    for (const ParameterTable* table : tables) {
        text += fmt::format("\n### {}\n\n{}", table->title(), markdown_table(*table));
    }
    return text + show_reference();
}

} // namespace fernlight::cli
