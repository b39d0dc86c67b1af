#include "bench/flam3_peer.hpp"

#include "core/error.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "platform/process.hpp"
#include "platform/threads.hpp"

namespace fernlight::bench {

std::string flame_of(const Figure& figure, const View& view, Size size, std::uint64_t points) {
    // flam3's y runs down, so everything is mirrored in y.
    std::string flame =
        fmt::format(R"(<flame size="{} {}" center="{} {}" scale="{}" quality="{}" oversample="1" filter="0" )"
                    R"(estimator_radius="0" passes="1" temporal_samples="1" brightness="4" gamma="3">)",
                    size.width, size.height, view.center.x, -view.center.y, size.height / view.height,
                    static_cast<double>(points) / static_cast<double>(size.area()));
    for (const Map& map : figure.system.maps) {
        const auto& [linear, offset] = map.transform;
        flame += fmt::format(R"(<xform weight="{}" color="{}" linear="1" coefs="{} {} {} {} {} {}"/>)",
                             map.probability, map.color, linear[0][0], -linear[0][1], -linear[1][0],
                             linear[1][1], offset.x, -offset.y);
    }
    for (int index = 0; index < 256; ++index) {
        const glm::ivec3 levels(255.0 * figure.palette.srgb_at(index / 255.0));
        flame += fmt::format(R"(<color index="{}" rgb="{} {} {}"/>)", index, levels.x, levels.y, levels.z);
    }
    return flame + "</flame>\n";
}

double time_flam3(const Path& program, const Path& flame, const Path& picture) {
    const Stopwatch watch;
    const ProcessResult result =
        Process({program.string()}, {"in=" + flame.string(), "out=" + picture.string(), "format=png",
                                     "verbose=0", "qs=1", "ss=1", fmt::format("nthreads={}", usable_cores())})
            .wait();
    if (result.status != 0 || !is_file(picture)) {
        fail("flam3-render failed: {}", trim(result.errors));
    }
    return watch.seconds();
}

} // namespace fernlight::bench
