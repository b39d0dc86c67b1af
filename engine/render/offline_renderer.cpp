#include "render/offline_renderer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight {

namespace {

void expose_on(Renderer& renderer, gpu::Commands& commands, const PreparedScene& prepared, const Shot& shot,
               const Snapshots& snapshots, std::uint64_t samples,
               const std::function<void(double)>& progress) {
    // Fixed rather than timed, since how the work is cut decides which random numbers are drawn.
    constexpr std::uint64_t slice = std::uint64_t{1} << 24U;
    renderer.aim(commands, prepared, shot, snapshots);
    const auto report = [&](double share) {
        if (progress) {
            progress(share);
        }
    };
    while (renderer.completion() < 1) {
        renderer.refine(commands, {.seconds = 0.1});
        report(renderer.completion() / (renderer.takes_points() ? 2 : 1));
    }
    for (std::uint64_t done = 0; done < samples && renderer.takes_points();) {
        const std::uint64_t count = std::min(slice, samples - done);
        renderer.refine(commands, {.points = count});
        done += count;
        report(static_cast<double>(done) / static_cast<double>(samples));
    }
}

} // namespace

Studio::Studio(gpu::KernelLibrary& kernels)
    : easels_{{{Renderer(kernels)}, {Renderer(kernels)}, {Renderer(kernels)}}}, crossfader_(kernels),
      commands_(kernels.device()) {}

void Studio::expose(const PreparedScene& prepared, const Shot& shot, std::uint64_t samples,
                    const std::function<void(double)>& progress) {
    exposed_ = {{easels_.data(), 1}};
    expose_on(easels_.front().renderer, commands_, prepared, shot, {}, samples, progress);
}

void Studio::expose(std::span<const Take> takes, Size size, Purpose purpose, std::uint64_t samples,
                    const std::function<void(double)>& progress) {
    expose_each(takes, {size, 0, purpose}, nullptr, samples, progress);
}

void Studio::expose_tile(const Studio& guide, std::span<const Take> takes, const Crop& tile,
                         std::uint64_t samples, const std::function<void(double)>& progress) {
    forget_trails();
    expose_each(takes, {.size = tile.whole, .tile = tile}, &guide, samples, progress);
}

void Studio::expose_each(std::span<const Take> takes, Shot shot, const Studio* guide, std::uint64_t samples,
                         const std::function<void(double)>& progress) {
    exposed_.clear();
    for (const Take& take : takes) {
        const std::size_t place = take.run % easels_.size();
        Easel& easel = easels_[place];
        if (std::exchange(easel.run, take.run) != take.run) {
            easel.renderer.forget_trails();
        }
        shot.time = take.time;
        expose_on(easel.renderer, commands_, take.prepared, shot,
                  guide != nullptr ? guide->easels_[place].renderer.snapshots() : Snapshots(), samples,
                  [&](double share) {
                      if (progress) {
                          progress((static_cast<double>(exposed_.size()) + share) /
                                   static_cast<double>(takes.size()));
                      }
                  });
        exposed_.emplace_back(&easel, take.weight);
    }
}

void Studio::forget_trails() {
    for (Easel& easel : easels_) {
        easel.renderer.forget_trails();
    }
}

void Studio::develop(Output output) {
    if (exposed_.size() == 1) {
        exposed_.front().first->renderer.develop(commands_, output, picture_);
        return;
    }
    for (const auto& [easel, weight] : exposed_) {
        easel->renderer.develop(commands_, output, easel->picture);
    }
    crossfader_.mix(commands_, {exposed_[0].first->picture, exposed_[0].second},
                    {exposed_[1].first->picture, exposed_[1].second}, output, picture_);
}

template <typename Channel>
Picture<Channel> Studio::developed(Output output) {
    develop(output);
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

Array Studio::raw_data() { return exposed_.back().first->renderer.raw_data(commands_); }

} // namespace fernlight
