#include "render/shader_folder/compatibility.hpp"

#include "core/text.hpp"
#include "gpu/shader_compiler.hpp"
#include "render/shader_folder/builtin_shaders.hpp"
#include "render/shader_folder/successors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace fernlight {
namespace {

std::string without_glsl_comments(std::string_view text) {
    std::string code;
    for (std::size_t at = 0; at < text.size();) {
        const std::string_view next = text.substr(at, 2);
        if (next == "//") {
            at = text.find('\n', at);
        } else if (next == "/*") {
            at = std::min(text.find("*/", at + 2), text.size()) + 2;
            code += ' ';
        } else {
            code += text[at++];
        }
    }
    return code;
}

/// The names, numbers and braces in the code. Other punctuation only separates them.
std::vector<std::string> glsl_words(std::string_view text) {
    std::string spaced;
    for (const char letter : without_glsl_comments(text)) {
        const bool in_word = letter == '_' || (letter >= '0' && letter <= '9') ||
                             (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
        if (letter == '{' || letter == '}') {
            spaced += {' ', letter, ' '};
        } else {
            spaced += in_word ? letter : ' ';
        }
    }
    const std::vector<std::string_view> words = split_words(spaced);
    return {words.begin(), words.end()};
}

/// The words that declare the members of each struct, by the struct's name.
std::map<std::string, std::vector<std::string>> glsl_structs(std::string_view text) {
    const std::vector<std::string> words = glsl_words(text);
    std::map<std::string, std::vector<std::string>> structs;
    for (auto word = words.begin(); words.end() - word > 2; ++word) {
        if (word[0] == "struct" && word[2] == "{") {
            structs[word[1]] = {word + 3, std::find(word + 3, words.end(), "}")};
        }
    }
    return structs;
}

/// The host fills the structs of a header, so a replacement must declare them exactly as the built-in does.
std::optional<std::string> header_mismatch(std::string_view builtin, std::string_view text) {
    const auto given = glsl_structs(text);
    if (given.empty()) {
        return std::nullopt; // Without a struct it has no wrong layout, and the compiler says what is
                             // missing.
    }
    for (const auto& [name, members] : glsl_structs(builtin)) {
        const auto found = given.find(name);
        if (found == given.end()) {
            return fmt::format("it lacks the struct {}", name);
        }
        if (found->second != members) {
            return fmt::format("its struct {} differs from the program's", name);
        }
    }
    return std::nullopt;
}

const ShaderSuccessor* find_shader_successor(std::string_view name) {
    const std::span<const ShaderSuccessor> rows = shader_successors();
    const auto found = std::ranges::find(rows, name, &ShaderSuccessor::old_file);
    return found == rows.end() ? nullptr : &*found;
}

} // namespace

std::vector<std::string> shader_includes(std::string_view text) {
    return gpu::included_files(without_glsl_comments(text));
}

bool is_removed_shader(std::string_view name) {
    const ShaderSuccessor* row = find_shader_successor(name);
    return row != nullptr && row->old_word.empty();
}

std::optional<std::string> shader_mismatch(std::string_view name, std::string_view text) {
    for (const std::string& included : shader_includes(text)) {
        if (is_removed_shader(included)) {
            return fmt::format("it includes {}, which the program no longer has", included);
        }
    }
    const ShaderSuccessor* row = find_shader_successor(name);
    if (row != nullptr && std::ranges::count(glsl_words(text), row->old_word) > 0) {
        return fmt::format("it was written for release 0.1.0, and uses the name '{}', which is gone",
                           row->old_word);
    }
    if (name.ends_with(".h")) {
        return header_mismatch(find_builtin_shader(name).value_or(""), text);
    }
    return std::nullopt;
}

std::string shader_advice(std::string_view name) {
    if (const ShaderSuccessor* row = find_shader_successor(name)) {
        const std::vector<std::string_view> files = split_words(row->new_files);
        return fmt::format("its {} the built-in {}", files.size() == 1 ? "successor is" : "successors are",
                           join(files, ", "));
    }
    if (find_builtin_shader(name)) {
        return fmt::format("copy the built-in {} again, which is its successor", name);
    }
    std::vector<std::string_view> names;
    for (const EmbeddedFile& file : embedded_shaders()) {
        names.push_back(file.name);
    }
    return fmt::format("the nearest built-in name is {}", nearest(name, names));
}

} // namespace fernlight
