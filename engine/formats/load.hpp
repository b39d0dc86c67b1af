#pragma once

#include "formats/open.hpp"

namespace fernlight {

/// The scene that a command line requests.
struct SceneRequest {
    Reference reference;
    std::vector<std::string> overrides; ///< Each is `path=value`, as `--set` takes it.

    bool operator==(const SceneRequest&) const = default;
};

struct LoadedScene {
    PreparedScene prepared;
    std::string title;
    std::vector<Path> files; ///< Every file that was read, or that could not be read.
    std::vector<Error> warnings;
    bool is_palette = false; ///< If true, the scene is a sample figure in the palette's colours.
};

/// Thrown when an override has a valid key and value, but makes one particular scene impossible to draw.
class InapplicableOverride : public Error {
public:
    using Error::Error;
};

/// Applies the overrides to one entry of `source`, and prepares it. A value that is not valid TOML is treated
/// as text. If an override causes an error, the error names that override.
LoadedScene load_entry(const Source& source, std::size_t index,
                       const std::vector<std::string>& overrides = {});

/// Loads the entry that a command line asks for, and logs its warnings.
LoadedScene load_scene(const Source& source, const SceneRequest& request);
LoadedScene load_scene(const SceneRequest& request);

struct LoadedShow {
    Show show;
    std::vector<PreparedScene> prepared; ///< One for each cue; a broken cue's has no models.
    std::string title;
    std::vector<Path> files;
    std::vector<Error> warnings;
    bool is_palette = false;
};

LoadedShow as_show(LoadedScene loaded);

/// Whether a request is for all the cues of a show, rather than for one scene.
bool requests_whole_show(const Source& source, const SceneRequest& request);

/// Prepares every cue, and throws only if none can be played. A request for a single scene gives a show of
/// one cue. Logs the warnings, and the error of each broken cue.
LoadedShow load_show(const Source& source, const SceneRequest& request);
LoadedShow load_show(const SceneRequest& request);

} // namespace fernlight
