find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(X11 REQUIRED)

set(FERNLIGHT_CORPUS "${PROJECT_SOURCE_DIR}/../shared/corpus"
    CACHE PATH "Folder of files made with other programs; the tests that read them are skipped if it is absent")

# Tests spend their time in the engine and on the device, so they are compiled for a quick build.
add_compile_options(-O0)

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${sources})
target_include_directories(test_support PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC fernlight_show GTest::gmock rapidcheck PRIVATE PNG::PNG)
target_precompile_headers(test_support PRIVATE <gmock/gmock.h> <filesystem> <future> <random> <fmt/core.h> <glm/glm.hpp>)
target_compile_definitions(test_support PUBLIC CORPUS_FOLDER="${FERNLIGHT_CORPUS}"
                           SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" PROGRAM="${PROJECT_BINARY_DIR}/fernlight"
                           CACHE_FOLDER="${PROJECT_BINARY_DIR}/cache")

function(test_folder name)
    file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
    add_executable(${name}_tests ${sources})
    target_link_libraries(${name}_tests PRIVATE test_support ${ARGN})
    if(NOT ARGN) # Extra libraries define macros, which do not match the precompiled header.
        target_precompile_headers(${name}_tests REUSE_FROM test_support)
    endif()
    add_test(NAME ${name} COMMAND ${name}_tests)
endfunction()

test_folder(core)
test_folder(platform)
test_folder(models)
test_folder(inputs PkgConfig::RtMidi PkgConfig::Jack)
test_folder(scene)
test_folder(formats)
test_folder(gpu fernlight_vulkan)
test_folder(render)
test_folder(search)
test_folder(editing)
test_folder(show)
test_folder(program)
test_folder(window fernlight_ui fernlight_wayland X11::X11 X11::Xss)
add_test(NAME fallbacks COMMAND render_tests --gtest_filter=*Chaos*)
set_tests_properties(fallbacks PROPERTIES ENVIRONMENT FERNLIGHT_NO_OPTIONAL_FEATURES=1)
set_tests_properties(render window program PROPERTIES COST 100) # The longest tests start first.

# A Vulkan layer with which tests simulate a lost device or a lack of memory.
add_library(losing_layer MODULE losing_layer/layer.cpp)
target_link_libraries(losing_layer PRIVATE Vulkan::Headers)
add_dependencies(window_tests losing_layer)
add_dependencies(program_tests losing_layer)
add_dependencies(gpu_tests fernlight)

include(Lint)
