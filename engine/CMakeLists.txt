# Each folder is a library, and links only to those that it may include.
function(fernlight_folder name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${name}/*.cpp")
    add_library(fernlight_${name} STATIC ${sources})
    target_include_directories(fernlight_${name} PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
    target_link_libraries(fernlight_${name} ${ARGN})
endfunction()

fernlight_folder(core PUBLIC fmt::fmt glm::glm Threads::Threads PRIVATE spdlog::spdlog)
fernlight_folder(models PUBLIC fernlight_core PRIVATE Eigen3::Eigen)
fernlight_folder(scene PUBLIC fernlight_models)
fernlight_folder(formats PUBLIC fernlight_scene
                 PRIVATE nlohmann_json::nlohmann_json PkgConfig::Toml PNG::PNG ${TINYEXR_LIBRARY})
fernlight_folder(gpu PUBLIC fernlight_core PRIVATE Vulkan::Vulkan Shaderc::Shaderc PkgConfig::SpirvCross)
fernlight_folder(render PUBLIC fernlight_gpu fernlight_scene)
#UI

# For shaders/shared.h.
target_include_directories(fernlight_render PUBLIC "${PROJECT_SOURCE_DIR}")

include("${PROJECT_SOURCE_DIR}/scenes/gallery.cmake")
file(GLOB shaders CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/shaders/*.*")
embed_files(fernlight_formats embedded_scenes ${gallery})
embed_files(fernlight_render embedded_shaders ${shaders})
