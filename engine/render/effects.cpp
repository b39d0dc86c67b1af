#include "render/effects.hpp"

#include "render/color_matrix.hpp"
#include "scene/keys.hpp"

#include <glm/trigonometric.hpp>

#include <algorithm>
#include <numbers>
#include <utility>

namespace fernlight {
namespace {

const gpu::ShaderName mirror_shader{"mirror.comp"};
const gpu::ShaderName trails_shader{"trails.comp"};

/// What takes a place on the screen back to where it came from, if the picture has been turned anticlockwise
/// and enlarged.
glm::vec2 undoing(double degrees, double enlargement) {
    return glm::dvec2(std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees))) / enlargement;
}

} // namespace

std::vector<gpu::ShaderName> Effects::shaders() { return {mirror_shader, trails_shader}; }

void Effects::forget() {
    memory_ = {};
    present_ = trailed_ = {};
    has_present_ = borrows_ = false;
}

bool Effects::aim(const Settings& settings, double time, const std::optional<Memory>& borrowed) {
    const double step = time - std::exchange(time_, time);
    const bool has_trails = settings.real(keys::trails.seconds) > 0;
    if (!has_trails || step < 0 || (borrows_ && !borrowed)) {
        forget();
    }
    if (borrowed) {
        memory_ = *borrowed;
        borrows_ = true;
    } else if (step > 0 && std::exchange(has_present_, false)) {
        std::swap(memory_.past, present_);
        memory_.age = step;
    } else {
        memory_.age += step;
    }
    return has_trails && step != 0;
}

void Effects::mirror(gpu::Commands& commands, const gpu::Image& canvas, const Settings& settings) {
    const auto flip = settings.choice<unsigned>(keys::mirror.flip);
    const double sides = settings.real(keys::mirror.sides);
    const shader::MirrorConstants constants{
        {flip % 2, flip / 2},
        undoing(settings.real(keys::mirror.angle), settings.real(keys::mirror.zoom)),
        settings.point(keys::mirror.center) * glm::dvec2(1, -1),
        sides > 0 ? static_cast<float>(2 * std::numbers::pi / sides) : 0,
        settings.flag(keys::mirror.repeat) ? 1e9F : 0.5F};
    mirrored_.ensure(kernels_->device(), canvas.size(), gpu::Format::rgba16f);
    commands.dispatch(kernels_->get(mirror_shader), canvas.size(), constants, {canvas, mirrored_});
}

void Effects::trail(gpu::Commands& commands, const gpu::Image& canvas, const Settings& settings) {
    const double age = std::min(memory_.age, keys::trails.seconds.range.max);
    const bool has_past = !memory_.past.empty();
    const double left = has_past ? std::pow(0.001, age / settings.real(keys::trails.seconds)) : 0;
    const shader::TrailConstants constants{
        color_matrix(age * settings.real(keys::trails.hue), 1, glm::dvec3(left)),
        undoing(age * settings.real(keys::trails.turn), std::exp2(age * settings.real(keys::trails.zoom))),
        static_cast<float>(settings.real(keys::trails.strength))};
    present_.ensure(kernels_->device(), canvas.size(), gpu::Format::rgba16f);
    trailed_.ensure(kernels_->device(), canvas.size(), gpu::Format::rgba16f);
    commands.dispatch(kernels_->get(trails_shader), canvas.size(), constants,
                      {canvas, has_past ? memory_.past : canvas, present_, trailed_});
    has_present_ = true;
}

gpu::Image Effects::apply(gpu::Commands& commands, gpu::Image canvas, const Settings& settings) {
    const auto moves = [&](const Parameter& row) {
        return &row != &keys::mirror.repeat && settings.get(row) != row.fallback;
    };
    if (std::ranges::any_of(keys::mirror.rows(), moves)) {
        mirror(commands, canvas, settings);
        canvas = mirrored_;
    }
    if (settings.real(keys::trails.seconds) > 0) {
        trail(commands, canvas, settings);
        canvas = trailed_;
    }
    return canvas;
}

} // namespace fernlight
