file(GLOB sources CONFIGURE_DEPENDS fernlight/*.cpp bench/*.cpp)
add_executable(fernlight ${sources})
target_include_directories(fernlight PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(fernlight PRIVATE fernlight_ui CLI11::CLI11)
set_target_properties(fernlight PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_compile_definitions(fernlight PRIVATE FERNLIGHT_VERSION="${PROJECT_VERSION}")
# It only parses the command line, and CLI11 is slow to optimise.
set_source_files_properties(fernlight/command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)
