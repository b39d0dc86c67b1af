#pragma once

#include "platform/files.hpp"
#include "scene/show/show.hpp"

namespace fernlight {

/// The scene file that reads back as `scene`.
std::string toml_from_scene(const Scene& scene);
/// The same for a show, with every scene inlined. A broken cue still names its files. Their paths stay as
/// written if `destination` is in the folder that they were relative to, and are absolute otherwise.
std::string toml_from_show(const Show& show, const Path& destination = {});

/// The scene text to embed in a picture rendered at `time`, so that opening the picture shows that frame.
std::string toml_for_picture(Scene scene, double time);

/// Saves in the format that the extension names: the scene as `.toml`, or its lines as `.svg`; or, of the
/// first layer at `time`, the maps as `.ifs` or `.flame`, the net as `.pnml`, or the palette as `.map`.
void save_scene(const PreparedScene& prepared, double time, const Path& path);

} // namespace fernlight
