#include "render/effects.hpp"

#include "render/color_matrix.hpp"
#include "scene/keys.hpp"
#include "shaders/post/effects/mirror.h"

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

bool has_mirror(const Settings& settings) {
    return std::ranges::any_of(keys::mirror.rows(), [&](const Parameter& row) {
        return &row != &keys::mirror.repeat && settings.get(row) != row.fallback;
    });
}

shader::MirrorConstants mirror_constants(const Settings& settings, const Effects::Tile& tile) {
    const auto flip = settings.choice<unsigned>(keys::mirror.flip);
    const double sides = settings.real(keys::mirror.sides);
    return {tile.shown.placement(),
            tile.drawn.corner,
            {flip % 2, flip / 2},
            undoing(settings.real(keys::mirror.angle), settings.real(keys::mirror.zoom)),
            settings.point(keys::mirror.center) * glm::dvec2(1, -1),
            sides > 0 ? static_cast<float>(2 * std::numbers::pi / sides) : 0,
            settings.flag(keys::mirror.repeat) ? 1e9F : 0.5F};
}

} // namespace

std::vector<gpu::ShaderName> Effects::shaders() { return {mirror_shader, trails_shader}; }

void Effects::forget() {
    memory_ = {};
    present_ = trailed_ = {};
    has_present_ = borrows_ = false;
}

bool Effects::begin_frame(const Settings& settings, double time, const std::optional<Memory>& borrowed) {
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

Crop Effects::source_of(const Crop& shown, const Settings& settings) {
    if (!has_mirror(settings)) {
        return shown;
    }
    constexpr int pitch = 4;
    const shader::MirrorConstants mirror = mirror_constants(settings, {shown, shown});
    const glm::vec2 whole(shown.whole.width, shown.whole.height);
    glm::vec2 low = whole;
    glm::vec2 high(0);
    for (int y = 0; y < shown.size.height + pitch; y += pitch) {
        for (int x = 0; x < shown.size.width + pitch; x += pitch) {
            const glm::vec2 source =
                whole * shader::repeated(unfolded(mirror, shown.corner + glm::ivec2(x, y)));
            low = glm::min(low, source);
            high = glm::max(high, source);
        }
    }
    const auto between_samples = static_cast<float>(pitch * spread(settings));
    const glm::ivec2 first = glm::max(low - between_samples, 0.0F);
    const glm::ivec2 end = glm::min(glm::ceil(high + between_samples), whole);
    return {shown.whole, first, {end.x - first.x, end.y - first.y}};
}

double Effects::spread(const Settings& settings) {
    return has_mirror(settings) ? std::max(std::numbers::sqrt2 / settings.real(keys::mirror.zoom), 1.0) : 1;
}

void Effects::trail(gpu::Commands& commands, const gpu::Image& canvas, const Crop& shown,
                    const Settings& settings) {
    const double age = std::min(memory_.age, keys::trails.seconds.range.max);
    const bool has_past = !memory_.past.empty();
    const double left = has_past ? std::pow(0.001, age / settings.real(keys::trails.seconds)) : 0;
    const shader::TrailConstants constants{
        color_matrix(age * settings.real(keys::trails.hue), 1, glm::dvec3(left)), shown.placement(),
        undoing(age * settings.real(keys::trails.turn), std::exp2(age * settings.real(keys::trails.zoom))),
        static_cast<float>(settings.real(keys::trails.strength))};
    present_.ensure(kernels_->device(), canvas.size(), gpu::Format::rgba16f);
    trailed_.ensure(kernels_->device(), canvas.size(), gpu::Format::rgba16f);
    commands.dispatch(kernels_->get(trails_shader), canvas.size(), constants,
                      {canvas, has_past ? memory_.past : canvas, present_, trailed_});
    has_present_ = true;
}

gpu::Image Effects::apply(gpu::Commands& commands, gpu::Image canvas, const Settings& settings) {
    const Tile tile = tile_.value_or(Tile{{canvas.size()}, {canvas.size()}});
    if (has_mirror(settings)) {
        shown_.ensure(kernels_->device(), tile.shown.size, gpu::Format::rgba16f);
        commands.dispatch(kernels_->get(mirror_shader), shown_.size(), mirror_constants(settings, tile),
                          {canvas, shown_});
        canvas = shown_;
    } else if (tile_) {
        const glm::ivec2 corner = tile.shown.corner - tile.drawn.corner;
        shown_.ensure(kernels_->device(), tile.shown.size, canvas.format());
        commands.copy_part(canvas, corner.x, corner.y, shown_);
        canvas = shown_;
    }
    if (settings.real(keys::trails.seconds) > 0) {
        trail(commands, canvas, tile.shown, settings);
        canvas = trailed_;
    }
    return canvas;
}

} // namespace fernlight
