#include "platform/standard_folders.hpp"

#include "platform/environment.hpp"
#include "platform/files.hpp"

namespace fernlight {
namespace {

/// A relative path in the variable is ignored, as the XDG base directory specification requires.
Path fernlight_folder(const char* variable, const char* default_within_home) {
    const Path chosen = environment_variable(variable);
    Path folder = (chosen.is_absolute() ? chosen : home_folder() / default_within_home) / "fernlight";
    std::error_code ignored; // The first write into the folder reports the problem.
    std::filesystem::create_directories(folder, ignored);
    return folder;
}

} // namespace

Path home_folder() { return environment_variable("HOME"); }

Path state_folder() { return fernlight_folder("XDG_STATE_HOME", ".local/state"); }

Path cache_folder() { return fernlight_folder("XDG_CACHE_HOME", ".cache"); }

std::string cache_folder_variable(const Path& folder) { return "XDG_CACHE_HOME=" + folder.string(); }

Path mesa_cache_folder() {
    for (const char* variable : {"MESA_SHADER_CACHE_DIR", "MESA_GLSL_CACHE_DIR", "XDG_CACHE_HOME"}) {
        if (const Path folder = environment_variable(variable); !folder.empty()) {
            return folder / "mesa_shader_cache";
        }
    }
    return home_folder() / ".cache/mesa_shader_cache";
}

Path installed_data_file(const Path& name) {
    const Path local = "/usr/local/share" / name;
    return is_file(local) ? local : "/usr/share" / name;
}

} // namespace fernlight
