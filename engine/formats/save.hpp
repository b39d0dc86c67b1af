#pragma once

#include "platform/files.hpp"
#include "scene/show/show.hpp"

namespace fernlight {

/// The scene file that reads back as `scene`.
std::string toml_from_scene(const Scene& scene);
/// The same for a show, with every scene written into it. A broken cue still names its files: as its author
/// wrote them if the text is for a `destination` in the folder that they were relative to, and else in full.
std::string toml_from_show(const Show& show, const Path& destination = {});

/// The scene that a picture of it at `time` should carry, so that it reopens as that picture.
std::string toml_for_picture(Scene scene, double time);

/// Writes `.toml`; or, of the first layer at `time`, the maps as `.ifs`, the net as `.pnml` or the palette as
/// `.map`.
void save_scene(const PreparedScene& prepared, double time, const Path& path);

} // namespace fernlight
