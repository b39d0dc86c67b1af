#include "render/studio.hpp"

#include <algorithm>
#include <cmath>

namespace fernlight {

Studio::Studio(gpu::KernelLibrary& kernels) : renderer_(kernels), commands_(kernels.device()) {}

void Studio::expose(const PreparedScene& prepared, const Shot& shot, std::uint64_t samples,
                    const std::function<void(double)>& progress) {
    // Fixed rather than timed, since how the work is cut decides which random numbers are drawn.
    constexpr std::uint64_t slice = std::uint64_t{1} << 24U;
    renderer_.aim(commands_, prepared, shot);
    const auto report = [&](double share) {
        if (progress) {
            progress(share);
        }
    };
    while (renderer_.completion() < 1) {
        renderer_.refine(commands_, {.seconds = 0.1});
        report(renderer_.completion() / (renderer_.takes_points() ? 2 : 1));
    }
    for (std::uint64_t done = 0; done < samples && renderer_.takes_points();) {
        const std::uint64_t count = std::min(slice, samples - done);
        renderer_.refine(commands_, {.points = count});
        done += count;
        report(static_cast<double>(done) / static_cast<double>(samples));
    }
}

template <typename Channel>
Picture<Channel> Studio::developed(Output output) {
    renderer_.develop(commands_, output, picture_);
    return {picture_.size(), commands_.download<Channel>(picture_)};
}

Picture8 Studio::picture8(bool transparent) {
    return developed<std::uint8_t>({Encoding::srgb8, transparent});
}

Picture16 Studio::picture16(bool transparent) {
    const Picture<float> exact = developed<float>({Encoding::srgb_float, transparent});
    Picture16 picture{exact.size, std::vector<std::uint16_t>(exact.channels.size())};
    std::ranges::transform(exact.channels, picture.channels.begin(), [](float level) {
        return static_cast<std::uint16_t>(std::lrint(std::clamp(level, 0.0F, 1.0F) * UINT16_MAX));
    });
    return picture;
}

Picture<float> Studio::linear_picture(bool transparent) {
    return developed<float>({Encoding::linear, transparent});
}

Array Studio::raw_data() { return renderer_.raw_data(commands_); }

} // namespace fernlight
