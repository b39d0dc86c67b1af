#pragma once

#include <filesystem>
#include <string>

// Where the operating system expects each kind of file to be.
namespace fernlight {

std::filesystem::path home_folder();

/// Where Fernlight keeps the user's unsaved work. Creates the folder if possible.
std::filesystem::path state_folder();

/// Where Fernlight keeps files that it can make again. Creates the folder if possible.
std::filesystem::path cache_folder();

/// The `NAME=value` of an environment variable that makes a child process keep its caches under `folder`.
std::string cache_folder_variable(const std::filesystem::path& folder);

/// Where Mesa's drivers keep their own shader cache. The folder may not exist.
std::filesystem::path mesa_cache_folder();

/// Where another program's data file is installed, given a name such as `flam3/flam3-palettes.xml`. The file
/// may not exist.
std::filesystem::path installed_data_file(const std::filesystem::path& name);

} // namespace fernlight
