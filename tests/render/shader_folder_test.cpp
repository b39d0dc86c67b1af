#include "core/text.hpp"
#include "editing/shader_reloader.hpp"
#include "render/shader_folder/builtin_shaders.hpp"
#include "render/shader_folder/compatibility.hpp"
#include "render/shader_folder/shader_folder.hpp"
#include "render/shader_folder/successors.hpp"
#include "support/checks.hpp"
#include "support/device.hpp"
#include "support/systems.hpp"

#include <set>

namespace fernlight::test {
namespace {

using testing::IsEmpty;

/// It includes lines.h, which includes shared.h.
const gpu::ShaderName folder_test_shader{"line_paint.comp"};

/// The text of a built-in file with one piece replaced.
std::string edited_shader(const std::string& name, std::string_view piece, std::string_view replacement) {
    std::string text = builtin_shader_text(name);
    return text.replace(text.find(piece), piece.size(), replacement);
}

std::string brighter_line_paint(std::string_view factor = "2.0") {
    return edited_shader("line_paint.comp", "constants.brightness",
                         fmt::format("{} * constants.brightness", factor));
}

class UserShaders : public OnDevice {
protected:
    void write(const Path& name, std::string_view text) const {
        make_folder((folder / name).parent_path());
        put(folder / name, text);
    }

    ShaderFolder read_folder() const { return {folder.path(), warning_log}; }

    static bool is_builtin(const ShaderFolder& shaders, const gpu::ShaderName& name = folder_test_shader) {
        return shaders.compile(name).spirv == gpu::compile_shader(name, shader_sources()).spirv;
    }

    ScratchFolder folder;
    std::vector<std::string> warnings;
    std::shared_ptr<ShaderWarnings> warning_log =
        std::make_shared<ShaderWarnings>([this](std::string_view text) { warnings.emplace_back(text); });
};

TEST(BuiltinShaders, HaveUniqueBareNames) {
    std::set<std::string_view> names;
    for (const EmbeddedFile& file : embedded_shaders()) {
        EXPECT_TRUE(names.insert(file.name).second) << file.name;
    }
    EXPECT_GT(names.size(), 50U);
}

TEST(BuiltinShaders, AgreeWithTheTableOfSuccessors) {
    std::set<std::string_view> old_files;
    for (const ShaderSuccessor& row : shader_successors()) {
        EXPECT_TRUE(old_files.insert(row.old_file).second) << row.old_file;
        EXPECT_EQ(find_builtin_shader(row.old_file).has_value(), !row.old_word.empty()) << row.old_file;
        EXPECT_THAT(row.new_files, Not(IsEmpty())) << row.old_file;
        for (const std::string_view name : split_words(row.new_files)) {
            EXPECT_TRUE(find_builtin_shader(name)) << name;
        }
    }
    for (const EmbeddedFile& file : embedded_shaders()) {
        EXPECT_EQ(shader_mismatch(file.name, file.bytes).value_or(""), "") << file.name;
    }
}

TEST_F(UserShaders, AreFoundInEveryFolderOfACopyOfTheProjectsTree) {
    std::filesystem::copy(source_folder() / "shaders", folder.path(),
                          std::filesystem::copy_options::recursive);
    EXPECT_TRUE(is_builtin(read_folder()));
    write("lines/line_paint.comp", brighter_line_paint());
    EXPECT_FALSE(is_builtin(read_folder()));
    EXPECT_THAT(warnings, IsEmpty());

    for (const Path& entry : std::filesystem::recursive_directory_iterator(source_folder() / "shaders")) {
        if (is_directory(entry)) {
            warnings.clear();
            write(relative(entry, source_folder() / "shaders") / "stray.comp", "");
            read_folder();
            EXPECT_EQ(warnings.size(), 1U) << entry << " must be in shader_role_folders";
        }
    }
}

TEST_F(UserShaders, TheTopFolderWinsAndOtherSubFoldersAreNotSearched) {
    write("backup/line_paint.comp", brighter_line_paint());
    write("notes.txt", "");
    EXPECT_TRUE(is_builtin(read_folder()));
    EXPECT_THAT(warnings, IsEmpty());

    write("line_paint.comp", brighter_line_paint());
    write("lines/line_paint.comp", "nonsense");
    EXPECT_FALSE(is_builtin(read_folder()));
    EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("lines/line_paint.comp: "), HasSubstr("same name"))));
}

TEST_F(UserShaders, AFileThatReplacesNothingGetsOneWarningWithItsSuccessorOrTheNearestName) {
    write("finnish.comp", "");
    write("lattice_judge.comp", "");
    read_folder();
    EXPECT_TRUE(is_builtin(read_folder()));
    EXPECT_THAT(
        warnings,
        ElementsAre(AllOf(HasSubstr("finnish.comp: "), HasSubstr("nearest built-in name is finish.comp")),
                    AllOf(HasSubstr("lattice_judge.comp: "), HasSubstr("built-in lattice_fitness.comp"))));
}

TEST_F(UserShaders, MayIncludeTheUsersOwnFiles) {
    std::string text = brighter_line_paint("my_gain");
    write("line_paint.comp", text.insert(text.find("#include"), "#include \"mine.glsl\"\n"));
    write("mine.glsl", "#include \"library/random.glsl\"\n// #include \"lattice_judge.comp\"\n");
    write("library/random.glsl", "const float my_gain = 2.0;\n");
    EXPECT_FALSE(is_builtin(read_folder()));
    EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(UserShaders, AFileThatDoesNotFitGetsOneWarningAndTheBuiltinRuns) {
    struct Case {
        std::string file;
        std::string text;
        std::string reason;
    };
    const auto paint_with = [](std::string_view piece, std::string_view replacement) {
        return edited_shader("line_paint.comp", piece, replacement);
    };
    const std::string paint = "line_paint.comp";
    for (const Case& one : std::vector<Case>{
             {paint, paint_with("void main", "layout(binding = 7) buffer B { int b; };\nvoid main"),
              "bindings"},
             {paint, paint_with("binding = 6", "binding = 8"), "6 is missing"},
             {paint, paint_with("rgba16f", "rgba32f"), "bindings"},
             {paint, paint_with("constants; }", "constants; float more; }"), "push constants"},
             {paint,
              paint_with("{ LinePaintConstants constants; };", "{ vec4 fill; int brightness; } constants;"),
              "push constants"},
             {paint, paint_with("\"lines.h\"", "\"lattice_judge.comp\""), "includes lattice_judge.comp"},
             {"lines.h", edited_shader("lines.h", "uint count;", "uint first;\nuint count;"),
              "struct TileConstants differs"},
             {"lines.h", edited_shader("lines.h", "struct Tile ", "struct Other "), "lacks the struct Tile"},
             {"lines.h", edited_shader("lines.h", "full_ink", "old_name"), "full_ink"},
             {"shared.h", "struct WalkConstants { uint seed; };", "release 0.1.0"}}) {
        warnings.clear();
        write(one.file, one.text);
        EXPECT_TRUE(is_builtin(read_folder())) << one.reason;
        EXPECT_TRUE(is_builtin(read_folder())) << one.reason;
        EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr(one.file + ": "), HasSubstr(one.reason),
                                                HasSubstr("its successor"))));
        std::filesystem::remove(folder / one.file);
    }
}

TEST_F(UserShaders, AFileThatFitsIsUsedBesideOneThatDoesNot) {
    write("line_paint.comp", edited_shader("line_paint.comp", "rgba16f", "rgba8"));
    write("lines.h", edited_shader("lines.h", "1024.0F", "512.0F"));
    const std::vector<std::uint32_t> with_both = read_folder().compile(folder_test_shader).spirv;
    std::filesystem::remove(folder / "line_paint.comp");
    EXPECT_EQ(with_both, read_folder().compile(folder_test_shader).spirv);
    EXPECT_FALSE(is_builtin(read_folder()));
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("line_paint.comp: ")));
}

TEST_F(UserShaders, AMistakeInAFileIsAnErrorWithItsLine) {
    const auto error_with = [&](const std::string& file, const std::string& text) {
        write(file, text);
        std::string message = error_of([&] { read_folder().compile(folder_test_shader); });
        std::filesystem::remove(folder / file);
        return message;
    };
    EXPECT_THAT(error_with("line_paint.comp", "#version 450\nnonsense"), HasSubstr("line_paint.comp:2"));
    EXPECT_THAT(error_with("line_paint.comp", "#version 450\n#include \"lost.glsl\"\n"),
                AllOf(HasSubstr("line_paint.comp:2"), HasSubstr("lost.glsl")));
    EXPECT_THAT(error_with("line_paint.comp", brighter_line_paint("typo")), HasSubstr("'typo'"));
    EXPECT_THAT(error_with("lines.h", edited_shader("lines.h", "uint count;", "uint count")),
                HasSubstr("lines.h:"));
    EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(UserShaders, ChangeThePicture) {
    const auto koch = [&] {
        gpu::KernelLibrary library(device(), read_folder().compiler());
        OfflineRenderer offline(library);
        offline.render_frame(bundled_scene("koch"), {{32, 24}}, 1);
        return offline.picture8().channels;
    };
    const std::vector<std::uint8_t> usual = koch();
    write("line_paint.comp",
          edited_shader("line_paint.comp", "uniform sampler2D palette", "uniform usampler2D palette"));
    EXPECT_EQ(koch(), usual);
    write("line_paint.comp", brighter_line_paint());
    EXPECT_NE(koch(), usual);
}

TEST_F(UserShaders, AreReloadedFromNewSubFoldersAndKeptAfterAnError) {
    gpu::KernelLibrary library(device(), shader_sources());
    ShaderReloader reloader(folder.path());
    Notices notices;
    const auto threads = [&] {
        reloader.update(library, notices);
        return library.get(folder_test_shader).workgroup().width;
    };
    const auto becomes = [&](const std::string& text, const std::function<bool()>& condition) {
        write("lines/line_paint.comp", text);
        return eventually(condition);
    };
    const int usual = threads();
    ASSERT_TRUE(eventually([&] { return reloader.update(library, notices); }));
    EXPECT_TRUE(
        becomes(edited_shader("line_paint.comp", "row_threads", "16"), [&] { return threads() == 16; }));
    EXPECT_TRUE(
        becomes("#version 450\nnonsense", [&] { return threads() == 16 && !notices.problems().empty(); }));
    EXPECT_TRUE(
        becomes(edited_shader("line_paint.comp", "rgba16f", "rgba8"), [&] { return threads() == usual; }));
    EXPECT_THAT(notices.problems(), IsEmpty());
    threads();
    EXPECT_THAT(notices.announcement(), HasSubstr("1 of your shader files is not used"));
}

TEST_F(UserShaders, AFinishShaderOfTheFirstReleaseStillFeedsTheMixer) {
    write("finish.comp", R"(#version 450
#include "color.glsl"
layout(local_size_x = row_threads) in;
layout(push_constant) uniform Constants { FinishConstants constants; };
layout(binding = 0) uniform sampler2D canvas;
layout(binding = 1) uniform sampler2D glow;
layout(binding = 2, rgba32f) writeonly uniform image2D picture;
void main() {
    ivec2 pixel = min(ivec2(gl_GlobalInvocationID.xy), imageSize(picture) - 1);
    vec3 light = texelFetch(canvas, pixel, 0).rgb + texelFetch(glow, ivec2(0), 0).rgb;
    imageStore(picture, pixel, vec4(srgb_from_linear(min(light, 0.0) + constants.background.gbr), 1));
})");
    gpu::KernelLibrary library(device(), read_folder().compiler());
    OfflineRenderer offline(library);
    const PreparedScene scene = bundled_scene("koch", {"finish.background=#204080"});
    offline.render_frame(OfflineFrame{{{scene, 0, 0.5, 0}, {scene, 0, 0.5, 1}}}, {8, 6}, Purpose::file, 1);
    const std::vector<std::uint8_t> channels = offline.picture8().channels;
    EXPECT_THAT(std::vector(channels.begin(), channels.begin() + 4), ElementsAre(0x40, 0x80, 0x20, 0xFF));
    EXPECT_THAT(warnings, IsEmpty());
}

} // namespace
} // namespace fernlight::test
