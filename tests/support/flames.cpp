#include "support/flames.hpp"

#include "formats/flame/flame_file.hpp"
#include "support/checks.hpp"
#include "support/pictures.hpp"
#include "support/program.hpp"

namespace fernlight::test {

std::string flame_text(std::string_view attributes, std::string_view xforms) {
    std::string text = fmt::format("<flame size='256 256' {}>\n{}\n", attributes, xforms);
    for (int i = 0; i < 256; ++i) {
        text += fmt::format("<color index='{}' rgb='{} {} {}'/>", i, 255 - i / 2, 60 + i / 2, i);
    }
    return text + "</flame>\n";
}

PreparedScene scene_of_flame(std::string_view text) {
    const Entry entry = read_flames(text).front();
    if (entry.error) {
        throw Error(*entry.error);
    }
    return prepare(entry.scene);
}

FlameState flame_state_of(const PreparedScene& scene, double time) {
    const std::optional<FlameState> flame_state = dynamic_cast<const ChaosModel&>(*scene.models.front())
                                                      .figure_at(scene.scene.layers.front().settings, time)
                                                      .flame_state;
    if (!flame_state) {
        fail("the first layer is not a flame");
    }
    return *flame_state;
}

Picture8 flam3_picture(std::string_view text) {
    const ScratchFolder folder;
    tool_output({"flam3-render"},
                {"in=" + put(folder / "in.flam3", text), "out=" + (folder / "out.png").string(), "verbose=0",
                 "nthreads=1", "seed=1", "isaac_seed=1"});
    return read_png(folder / "out.png");
}

double mean_level(const Picture8& picture) {
    return mean_difference(picture, {picture.size, std::vector<std::uint8_t>(picture.channels.size())});
}

double correlation(const Picture8& a, const Picture8& b) {
    const double mean_a = mean_level(a);
    const double mean_b = mean_level(b);
    double both = 0;
    double only_a = 0;
    double only_b = 0;
    const std::uint8_t* first = a.channels.data();
    const std::uint8_t* second = b.channels.data();
    for (std::size_t i = 0, end = std::min(a.channels.size(), b.channels.size()); i < end;
         i += i % 4 == 2 ? 2 : 1) {
        both += (first[i] - mean_a) * (second[i] - mean_b);
        only_a += (first[i] - mean_a) * (first[i] - mean_a);
        only_b += (second[i] - mean_b) * (second[i] - mean_b);
    }
    return both / std::sqrt(only_a * only_b);
}

} // namespace fernlight::test
