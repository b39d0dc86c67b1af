# embed_files(TARGET FUNCTION FILE...) compiles files into a target, and defines
#     std::span<const fernlight::EmbeddedFile> fernlight::FUNCTION();
# which lists them by file name, in the order given. When run as a script, this file generates that function.

if(NOT CMAKE_SCRIPT_MODE_FILE)
    function(embed_files target function)
        set(output "${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp")
        add_custom_command(
            OUTPUT "${output}"
            COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${output}" "-DFUNCTION=${function}" "-DFILES=${ARGN}"
                    -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
            DEPENDS ${ARGN} "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
            COMMENT "Embedding ${function}"
            VERBATIM)
        target_sources(${target} PRIVATE "${output}")
        set_source_files_properties("${output}" PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings
                                                           SKIP_UNITY_BUILD_INCLUSION ON)
    endfunction()
    return()
endif()

set(rows "")
foreach(path IN LISTS FILES)
    get_filename_component(name "${path}" NAME)
    file(SIZE "${path}" size)
    file(READ "${path}" digits HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${digits}")
    string(APPEND rows "        {\"${name}\", {\"${escaped}\", ${size}}},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"core/embedded.hpp\"
namespace fernlight {
std::span<const EmbeddedFile> ${FUNCTION}() {
    static constexpr EmbeddedFile files[] = {
${rows}    };
    return files;
}
}
")
