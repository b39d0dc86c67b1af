#include "bench/flame_cases.hpp"

#include "bench/flam3_peer.hpp"
#include "bench/whole_process.hpp"
#include "core/log.hpp"
#include "core/text.hpp"
#include "formats/flame/flame_file.hpp"
#include "formats/gallery.hpp"
#include "formats/load.hpp"
#include "formats/picture_file.hpp"
#include "platform/process.hpp"
#include "scene/attractor/keys.hpp"

#include <cmath>

namespace fernlight::bench {
namespace {

struct Similarity {
    double correlation = 0;
    double brightness = 0; ///< Our mean level divided by theirs.
};

/// Compares the levels of all colour channels. Returns nothing if either picture is blank.
std::optional<Similarity> similarity_of(const Picture8& ours, const Picture8& theirs) {
    glm::dvec2 sums(0);
    glm::dvec3 products(0);
    for (std::size_t i = 0; i < ours.channels.size(); ++i) {
        const glm::dvec2 levels =
            i % 4 < 3 ? glm::dvec2(ours.channels[i], theirs.channels.at(i)) : glm::dvec2(0);
        sums += levels;
        products += glm::dvec3(levels * levels, levels.x * levels.y);
    }
    products -= glm::dvec3(sums * sums, sums.x * sums.y) / (3.0 * static_cast<double>(ours.size.area()));
    return products.x > 0 && products.y > 0
               ? std::optional(Similarity{products.z / std::sqrt(products.x * products.y), sums.x / sums.y})
               : std::nullopt;
}

std::vector<LoadedScene> flames_of(const Plan& plan) {
    const std::vector<std::string_view> bundled = gallery_names();
    std::vector<LoadedScene> flames;
    for (const std::string& file :
         plan.flames.empty() ? std::vector<std::string>(bundled.begin(), bundled.end()) : plan.flames) {
        const Source source = plan.flames.empty() ? open_bundled(file) : open_source(file);
        for (std::size_t i = 0; i < source.entries.size(); ++i) {
            const Entry& entry = source.entries[i];
            if (entry.error) {
                log::warning(entry.error->what());
            } else if (entry.scene.layers.front().settings.has(keys::ifs.xforms)) {
                flames.push_back(load_entry(source, i));
            }
        }
    }
    return flames;
}

/// Both programs read the same file, which has the plan's size and number of points.
std::optional<Result> time_flame(const Plan& plan, const LoadedScene& loaded,
                                 const std::optional<Path>& flam3) {
    const ScratchFolder folder;
    const Path file = folder / "scene.flam3";
    write_file(file, write_flame(loaded.prepared, 0,
                                 FlameRenderSettings{plan.size, static_cast<double>(plan.points) /
                                                                    static_cast<double>(plan.size.area())}));
    Result result = time_rendering(plan, std::string(excerpt(loaded.title).substr(0, 34)), file,
                                   folder / "ours.png", plan.points);
    result.peak_memory = 0;
    if (flam3) {
        result.peer = "flam3-render";
        result.peer_seconds =
            median_of_runs(plan, [&] { return time_flam3(*flam3, file, folder / "theirs.png"); });
        const std::optional<Similarity> similarity =
            similarity_of(read_picture(folder / "ours.png"), read_picture(folder / "theirs.png"));
        if (!similarity) {
            log::warning("this flame's picture is blank, so it is left out of the results");
            return std::nullopt;
        }
        result.figures = {{"correlation", similarity->correlation}, {"brightness", similarity->brightness}};
        result.note = fmt::format("correlation {:.3f}, brightness {:.3f}", similarity->correlation,
                                  similarity->brightness);
    }
    return result;
}

} // namespace

std::vector<Result> run_flame_cases(const Plan& plan) {
    const std::optional<Path> flam3 = plan.with_peers ? find_program("flam3-render") : std::nullopt;
    std::vector<Result> results;
    glm::dvec2 logarithms(0);
    for (const LoadedScene& loaded : flames_of(plan)) {
        if (const std::optional<Result> result = time_flame(plan, loaded, flam3)) {
            results.push_back(*result);
            logarithms += glm::log(glm::dvec2(result->seconds, flam3 ? result->peer_seconds : 1));
        }
    }
    if (results.empty()) {
        fail("there is no flame to measure");
    }
    const glm::dvec2 means = glm::exp(logarithms / static_cast<double>(results.size()));
    results.push_back({.name = fmt::format("geometric mean of {} flames", results.size()),
                       .seconds = means.x,
                       .points = plan.points,
                       .peer = results.front().peer,
                       .peer_seconds = means.y});
    return results;
}

} // namespace fernlight::bench
