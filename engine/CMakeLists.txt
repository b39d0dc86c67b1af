# Each folder is a library, which links only to the folders that it may include.
function(fernlight_folder name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${name}/*.cpp")
    # Of engine/platform's implementations, only the one for this system is built.
    if(WIN32)
        list(FILTER sources EXCLUDE REGEX "/engine/platform/posix/")
    else()
        list(FILTER sources EXCLUDE REGEX "/engine/platform/windows/")
    endif()
    add_library(fernlight_${name} STATIC ${sources})
    target_include_directories(fernlight_${name} PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
    target_link_libraries(fernlight_${name} ${ARGN})
endfunction()

# Vulkan-Hpp compiles much faster without the parts that are not used.
add_library(fernlight_vulkan INTERFACE)
target_link_libraries(fernlight_vulkan INTERFACE Vulkan::Vulkan)
target_compile_definitions(fernlight_vulkan INTERFACE VULKAN_HPP_NO_SPACESHIP_OPERATOR VULKAN_HPP_NO_SMART_HANDLE
                                                      GLFW_INCLUDE_VULKAN)

set(CMAKE_OPTIMIZE_DEPENDENCIES ON) # A library compiles without waiting for the libraries that it uses.
fernlight_folder(core PUBLIC fmt::fmt glm::glm Threads::Threads PRIVATE spdlog::spdlog)
fernlight_folder(platform PUBLIC fernlight_core PRIVATE ${CMAKE_DL_LIBS})
# The wake lock loads D-Bus at run time, so it needs only the headers.
target_include_directories(fernlight_platform SYSTEM PRIVATE ${DBus_INCLUDE_DIRS})
fernlight_folder(models PUBLIC fernlight_core PRIVATE Eigen3::Eigen)
fernlight_folder(inputs PUBLIC fernlight_platform
                 PRIVATE PkgConfig::RtMidi PkgConfig::RtAudio PkgConfig::Jack PkgConfig::Lo fernlight_aubio
                         fernlight_link)
# Link's headers are slow to compile, and define macros that other files must not see.
set_source_files_properties(inputs/link_peer.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
fernlight_folder(search PUBLIC fernlight_models PRIVATE nanoflann::nanoflann)
fernlight_folder(scene PUBLIC fernlight_models fernlight_platform)
fernlight_folder(formats PUBLIC fernlight_scene
                 PRIVATE nlohmann_json::nlohmann_json PkgConfig::Toml PNG::PNG pugixml::pugixml
                         PkgConfig::TurboJpeg ${TINYEXR_LIBRARY})
fernlight_folder(gpu PUBLIC fernlight_platform PRIVATE fernlight_vulkan Shaderc::Shaderc PkgConfig::SpirvCross)
fernlight_folder(render PUBLIC fernlight_gpu fernlight_scene)
fernlight_folder(editing PUBLIC fernlight_render fernlight_formats fernlight_search)
fernlight_folder(show PUBLIC fernlight_editing fernlight_inputs)
fernlight_folder(ui PUBLIC fernlight_show PRIVATE fernlight_vulkan fernlight_wayland glfw PkgConfig::ImGui)

# These folders have no hot loops, so they are optimised less and compile faster.
foreach(name inputs scene formats gpu editing show ui)
    target_compile_options(fernlight_${name} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()

# For the headers in shaders/.
target_include_directories(fernlight_scene PUBLIC "${PROJECT_SOURCE_DIR}")

include("${PROJECT_SOURCE_DIR}/scenes/gallery.cmake")
file(GLOB_RECURSE shaders CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/shaders/*.*")
embed_files(fernlight_formats embedded_scenes ${gallery})
embed_files(fernlight_formats embedded_shows "${PROJECT_SOURCE_DIR}/scenes/shows/tour.toml")
embed_files(fernlight_render embedded_shaders ${shaders})
embed_files(fernlight_ui embedded_fonts "${FERNLIGHT_FONT_Regular}" "${FERNLIGHT_FONT_SemiBold}")
