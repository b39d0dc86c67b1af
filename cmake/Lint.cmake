# Targets for tools/lint, which are never built. clang-tidy spends half a minute in the library headers of each
# source file, so it is given only three unity files, which together include all the other sources.
function(folders_for_lint name)
    list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
    list(TRANSFORM patterns PREPEND "${PROJECT_SOURCE_DIR}/")
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
    list(FILTER sources EXCLUDE REGEX "/engine/platform/windows/")
    list(FILTER sources EXCLUDE REGEX "/link_peer\\.cpp$") # This file is checked alone, as it is built alone.
    add_library(${name}_for_lint OBJECT EXCLUDE_FROM_ALL ${sources})
    set_target_properties(${name}_for_lint PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
    foreach(target test_support fernlight fernlight_ui fernlight_gpu fernlight_formats fernlight_inputs fernlight_models
                   fernlight_platform)
        target_include_directories(${name}_for_lint SYSTEM PRIVATE
            "$<FILTER:$<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>,INCLUDE,^/usr/(local/)?(include|lib)>")
        target_compile_definitions(${name}_for_lint PRIVATE $<TARGET_PROPERTY:${target},COMPILE_DEFINITIONS>)
    endforeach()
    foreach(folder "" /engine /tools /tests)
        target_include_directories(${name}_for_lint PRIVATE "${PROJECT_SOURCE_DIR}${folder}")
    endforeach()
endfunction()

folders_for_lint(upper engine/gpu engine/render engine/editing engine/show engine/ui tools)
folders_for_lint(lower engine/core engine/platform engine/models engine/inputs engine/search engine/scene engine/formats)
folders_for_lint(tests tests)
