#include "fernlight/man_page.hpp"

#include "core/text.hpp"

#include <fmt/core.h>

namespace fernlight::cli {
namespace {

constexpr std::string_view man_header = R"(.TH FERNLIGHT 1 "" "Fernlight )" FERNLIGHT_VERSION R"("
.SH NAME
fernlight \- a real-time instrument for fractals and patterns
.SH SYNOPSIS
\fBfernlight\fR [\fICOMMAND\fR] [\fIFILE\fR] [\fIOPTIONS\fR]
.SH DESCRIPTION
Fernlight draws iterated function systems, fractal flames, Petri nets, reaction lattices and grammars with Vulkan.
Explore them in its window, play them to music, or render them to pictures and videos.
With no arguments, Fernlight plays its demo show. Press F1 in the window to see the keyboard shortcuts.
.PP
\fIFILE\fR is a file or the name of a bundled scene; \fBfernlight list\fR prints these names.
\fIFILE\fB#\fIENTRY\fR chooses one entry of a collection, by name or by number from 1.
Results go to stdout, and messages to stderr.
.SH COMMANDS
)";

constexpr std::string_view man_footer = R"(.SH EXIT STATUS
0 for success, 1 for bad input or a failure, and 2 for wrong usage.
.SH FILES
.TP
.I $XDG_STATE_HOME/fernlight
Autosaves and unsaved edits. The default is \fI~/.local/state/fernlight\fR.
.TP
.I $XDG_CACHE_HOME/fernlight
Compiled shaders, which may be deleted at any time. The default is \fI~/.cache/fernlight\fR.
.SH EXAMPLES
.EX
fernlight render fern \-o fern.png \-\-size 3840x2160
fernlight morph fern oak dragon \-o mine.toml
fernlight render mine.toml \-o loop.mp4
.EE
.SH SEE ALSO
The manual starts at \fIREADME.md\fR, in the folder \fIshare/doc/fernlight\fR of the installation.
)";

std::string roff_escaped(std::string_view text) {
    std::string escaped = "\\&";
    for (const char letter : text) {
        escaped += letter == '-' || letter == '\\' ? fmt::format("\\{}", letter == '-' ? '-' : 'e')
                                                   : std::string(1, letter);
    }
    return escaped;
}

std::string man_entry(const OptionHelp& option) {
    const std::string names = (option.letter.empty() ? "" : "-" + option.letter + ", ") +
                              (option.name.empty() ? "" : "--" + option.name + " ");
    return fmt::format(
        ".TP\n\\fB{}\\fI{}\\fR\n{}\n", roff_escaped(names),
        roff_escaped(option.choices.empty() ? option.value : join(split_words(option.choices), "|")),
        roff_escaped(option.text));
}

} // namespace

std::string man_page(const std::vector<CommandHelp>& commands) {
    std::string page(man_header);
    for (const CommandHelp& command : commands) {
        page += fmt::format(".SS fernlight {}\n{}.\n", command.name, roff_escaped(command.text));
        for (const OptionHelp& option : command.options) {
            page += man_entry(option);
        }
    }
    return page.append(man_footer);
}

} // namespace fernlight::cli
