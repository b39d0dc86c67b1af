# Defines Shaderc::Shaderc. Debian 12's shared library has unresolved symbols, so the static libraries are
# used wherever the shared one does not link by itself.
include(CheckCXXSourceCompiles)
include(CMakePushCheckState)
include(FindPackageHandleStandardArgs)

find_path(Shaderc_INCLUDE_DIR shaderc/shaderc.hpp)
find_library(Shaderc_LIBRARY NAMES shaderc_shared shaderc)
find_package_handle_standard_args(Shaderc REQUIRED_VARS Shaderc_LIBRARY Shaderc_INCLUDE_DIR)

cmake_push_check_state(RESET)
set(CMAKE_REQUIRED_INCLUDES ${Shaderc_INCLUDE_DIR})
set(CMAKE_REQUIRED_LIBRARIES ${Shaderc_LIBRARY})
check_cxx_source_compiles("#include <shaderc/shaderc.hpp>
    int main() { return shaderc::Compiler().IsValid() ? 0 : 1; }" Shaderc_LINKS_ALONE)
cmake_pop_check_state()

add_library(Shaderc::Shaderc INTERFACE IMPORTED)
target_include_directories(Shaderc::Shaderc INTERFACE ${Shaderc_INCLUDE_DIR})
if(Shaderc_LINKS_ALONE)
    target_link_libraries(Shaderc::Shaderc INTERFACE ${Shaderc_LIBRARY})
else()
    set(parts glslang MachineIndependent GenericCodeGen OSDependent OGLCompiler SPIRV HLSL SPIRV-Tools-opt
              SPIRV-Tools)
    target_link_libraries(Shaderc::Shaderc INTERFACE shaderc_combined "$<LINK_GROUP:RESCAN,${parts}>")
endif()
