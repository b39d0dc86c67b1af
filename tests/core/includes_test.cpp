#include "core/text.hpp"
#include "support/checks.hpp"

#include <map>
#include <set>

namespace fernlight::test {
namespace {

// In this file, `folder` is a path below engine/, such as `ui/panels`, or else it starts with `tools`.

std::set<std::string_view> word_set(std::string_view words) {
    const std::vector<std::string_view> list = split_words(words);
    return {list.begin(), list.end()};
}

std::string_view top_folder(std::string_view path) { return path.substr(0, path.find('/')); }

bool implements_platform(std::string_view path) {
    return path.starts_with("platform/posix") || path.starts_with("platform/windows");
}

bool may_use_vulkan(std::string_view folder) {
    return top_folder(folder) == "gpu" || folder == "ui/windowing";
}

/// For `#include "header"`.
bool may_include_own(std::string_view folder, std::string_view header) {
    static const std::map<std::string_view, std::string_view> below{
        {"core", ""},
        {"platform", "core"},
        {"models", "core"},
        {"inputs", "core platform"},
        {"gpu", "core platform"},
        {"search", "core models"},
        {"scene", "core platform models shaders"},
        {"formats", "core platform models scene"},
        {"render", "core platform models scene gpu shaders"},
        {"editing", "core platform models search scene formats gpu render"},
        {"show", "core platform inputs models search scene formats gpu render editing"},
        {"ui", "core platform inputs models search scene formats gpu render editing show"},
        {"tools", "core platform inputs models search scene formats gpu render editing show ui shaders bench "
                  "fernlight"}};
    if (header.find("..") != std::string_view::npos) {
        return false;
    }
    if (header.starts_with("gpu/native")) {
        return may_use_vulkan(folder);
    }
    if (implements_platform(header)) {
        return header.starts_with(folder) && implements_platform(folder);
    }
    return top_folder(header) == top_folder(folder) ||
           word_set(below.at(top_folder(folder))).contains(top_folder(header));
}

/// For `#include <header>`. A header that is not listed here counts as the operating system's.
bool may_include_external(std::string_view folder, std::string_view header) {
    // C++20's headers, without <cerrno> and <csignal>.
    static const std::set<std::string_view> standard = word_set(
        "algorithm any array atomic barrier bit bitset cassert cctype cfenv cfloat charconv chrono cinttypes "
        "climits clocale cmath compare complex concepts condition_variable coroutine cstdarg cstddef cstdint "
        "cstdio cstdlib cstring ctime deque exception execution filesystem format forward_list fstream "
        "functional future initializer_list iomanip ios iosfwd iostream istream iterator latch limits list "
        "locale map memory memory_resource mutex new numbers numeric optional ostream queue random ranges "
        "ratio regex scoped_allocator semaphore set shared_mutex source_location span sstream stack "
        "stdexcept stop_token streambuf string string_view system_error thread tuple type_traits typeindex "
        "typeinfo unordered_map unordered_set utility valarray variant vector version");
    // The folders or headers of libraries that exist on every system.
    static const std::set<std::string_view> libraries =
        word_set("ableton aubio backends CLI Eigen fmt GLFW glm imgui.h imgui_internal.h imgui_stdlib.h jack "
                 "lo nanoflann.hpp nlohmann png.h pugixml.hpp RtAudio.h RtMidi.h shaderc spdlog "
                 "spirv_cross_c.h tinyexr.h toml++ turbojpeg.h zlib.h");
    if (top_folder(header) == "vulkan") {
        return may_use_vulkan(folder);
    }
    return implements_platform(folder) || standard.contains(header) || libraries.contains(top_folder(header));
}

/// Removes the next token from `code`: a name, a quoted literal, or any other single character.
std::string_view take_token(std::string_view& code) {
    const auto is_in_name = [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; };
    std::size_t end = 1;
    if (code.starts_with('"') || code.starts_with("'\"'")) {
        while (end < code.size() && code[end] != code.front()) {
            end += code[end] == '\\' ? 2 : 1;
        }
        ++end;
    } else if (is_in_name(code.front())) {
        end = static_cast<std::size_t>(std::ranges::find_if_not(code, is_in_name) - code.begin());
    }
    const std::string_view token = code.substr(0, end);
    code.remove_prefix(token.size());
    return token;
}

/// Finds the system's functions, macros and paths. The standard headers declare many of these functions.
bool uses_the_system(std::string_view code) {
    static const std::set<std::string_view> names = word_set(
        "getenv secure_getenv setenv unsetenv putenv clearenv environ errno popen pclose fileno fdopen "
        "isatty mkstemp mkdtemp realpath usleep nanosleep clock_gettime localtime_r gmtime_r getpid vfork "
        "_exit pid_t ssize_t STDIN_FILENO STDOUT_FILENO STDERR_FILENO __linux__ __APPLE__ _WIN32");
    static const std::set<std::string_view> system_folders = word_set("dev etc proc run sys tmp usr var");
    for (std::string_view previous; !code.empty() && !code.starts_with("//");) {
        const std::string_view token = take_token(code);
        // `system` is also the usual name of an iterated function system.
        const bool runs_a_shell =
            token == "system" && code.starts_with('(') &&
            (previous == "std" || code.starts_with("(\"") || code.find("c_str()") != std::string_view::npos);
        const bool is_system_text = token == "\"HOME\"" || token.starts_with("\"XDG_") ||
                                    (token.starts_with("\"/") &&
                                     system_folders.contains(top_folder(token.substr(2, token.size() - 3))));
        if (names.contains(token) || token.starts_with("pthread_") || runs_a_shell || is_system_text) {
            return true;
        }
        previous = token == ":" ? previous : token;
    }
    return false;
}

/// Whether a file in `folder` may contain this line.
bool may_have(std::string_view folder, std::string_view line) {
    if (line.starts_with("#include \"")) {
        return may_include_own(folder, split(line, '"')[1]);
    }
    if (line.starts_with("#include <")) {
        return may_include_external(folder, split(split(line, '<')[1], '>').front());
    }
    return implements_platform(folder) || !uses_the_system(line);
}

TEST(Includes, TheRuleRejectsAnIncludeOfAHigherFolder) {
    EXPECT_TRUE(may_have("scene/show", "#include \"models/ifs/ifs.hpp\""));
    EXPECT_FALSE(may_have("models/ifs", "#include \"scene/scene.hpp\""));
    EXPECT_FALSE(may_have("core", "#include \"../gpu/device.hpp\""));
    EXPECT_FALSE(may_have("core", "#include \"core/../gpu/device.hpp\""));
    EXPECT_FALSE(may_have("ui/panels", "#include <vulkan/vulkan.h>"));
    for (const char* folder : {"core", "models/ifs", "search"}) {
        EXPECT_FALSE(may_have(folder, "#include \"platform/files.hpp\"")) << folder;
    }
}

TEST(Includes, TheRuleAllowsTheOperatingSystemOnlyInThePlatformsImplementation) {
    for (const char* line :
         {"#include <unistd.h>", "#include <sys/socket.h>", "#include <csignal>", "#include <cerrno>",
          "#include <windows.h>", "#include <X11/Xlib.h>", "#include <unknown.h>",
          "#include \"platform/posix/descriptor.hpp\"", "return std::getenv(name);",
          "setenv(name, value, 1);", "std::system(command);", "system(command.c_str());",
          "popen(command, mode);", "if (letter == '\"' && errno != 0) {", "exists(\"/dev/snd\");",
          "Path folder = \"/tmp\";", "environment_variable(\"XDG_CACHE_HOME\")", "#ifdef _WIN32"}) {
        EXPECT_TRUE(may_have("platform/posix", line)) << line;
        for (const char* folder : {"core", "platform", "inputs", "ui/windowing", "tools/bench"}) {
            EXPECT_FALSE(may_have(folder, line)) << folder << ": " << line;
        }
    }
    for (const char* line :
         {"#include <vector>", "#include <glm/vec2.hpp>", "draw(model.system(0));",
          "int x = 0; // Not errno.", "fail(\"getenv\");", "send(\"/device\");", "text = \"/\";"}) {
        EXPECT_TRUE(may_have("inputs", line)) << line;
    }
}

TEST(Includes, EverySourceFileFollowsTheRule) {
    std::size_t files = 0;
    for (const auto& [root, base] : {std::pair("engine", "engine"), {"tools", ""}}) {
        for (const Path& file : std::filesystem::recursive_directory_iterator(source_folder() / root)) {
            if (file.extension() != ".cpp" && file.extension() != ".hpp" && file.extension() != ".h") {
                continue;
            }
            ++files;
            const std::string folder = relative(file.parent_path(), source_folder() / base);
            const std::string text = read_text_file(file);
            for (const std::string_view line : split(text, '\n')) {
                EXPECT_TRUE(may_have(folder, line)) << file << " has " << line;
            }
        }
    }
    EXPECT_GT(files, 100U);
}

} // namespace
} // namespace fernlight::test
