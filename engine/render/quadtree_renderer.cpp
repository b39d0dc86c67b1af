#include "render/quadtree_renderer.hpp"

#include "render/alias_table.hpp"
#include "scene/keyframes_value.hpp"
#include "scene/quadtree/keys.hpp"
#include "scene/quadtree/quadtree_layer.hpp"
#include "shaders/quadtree/quadtree.h"

#include <glm/gtc/packing.hpp>

#include <algorithm>

namespace fernlight {
namespace {

const gpu::ShaderName expand_shader{"quad_expand.comp", {"LAST=0"}};
const gpu::ShaderName last_expand_shader{"quad_expand.comp", {"LAST=1"}};
const gpu::ShaderName quad_paint_shader{"quad_paint.comp"};

/// Packs the rules as quad_expand.comp reads them. A symbol without rules gets one that expands to four
/// copies of itself.
std::vector<std::uint32_t> pack_rules(const quadtree::Grammar& grammar) {
    std::vector<std::uint32_t> words(grammar.size() + 1);
    for (int symbol = -1; symbol < std::ssize(grammar); ++symbol) {
        std::vector<quadtree::Rule> rules =
            symbol < 0 ? std::vector<quadtree::Rule>() : grammar[symbol].rules;
        rules.resize(std::max<std::size_t>(rules.size(), 1), {1, {{{symbol}, {symbol}, {symbol}, {symbol}}}});
        std::vector<double> probabilities(rules.size());
        std::ranges::transform(rules, probabilities.begin(), &quadtree::Rule::probability);
        const auto first = static_cast<std::uint32_t>(words.size());
        words[symbol + 1] = first << 8U | static_cast<std::uint32_t>(rules.size() - 1);
        for (std::size_t i = 0; const AliasSlot slot : alias_table(probabilities)) {
            words.insert(words.end(), {static_cast<std::uint32_t>(slot.kept * 0x1p24),
                                       first + 6 * static_cast<std::uint32_t>(slot.alias)});
            for (const quadtree::Tile& quarter : rules[i++].quarters) {
                words.push_back(static_cast<std::uint32_t>(quarter.symbol + 1) << shader::turn_bits |
                                quarter.turn);
            }
        }
    }
    return words;
}

/// The cells of one level that are in view.
struct CellWindow {
    glm::i64vec2 first{0};
    glm::i64vec2 last{0};

    Size size() const {
        return {static_cast<int>(last.x - first.x + 1), static_cast<int>(last.y - first.y + 1)};
    }
    CellWindow coarser(int levels) const {
        return {first >> std::int64_t{levels}, last >> std::int64_t{levels}};
    }
};

} // namespace

std::vector<gpu::ShaderName> QuadtreeRenderer::model_shaders(const gpu::Device& /*device*/,
                                                             const Model& /*model*/,
                                                             const Settings& /*settings*/) {
    return {expand_shader, last_expand_shader, quad_paint_shader};
}

bool QuadtreeRenderer::begin_frame(gpu::Commands& commands, const LayerFrame& layer) {
    const Settings& settings = layer.settings;
    const double loops =
        layer.request.time / settings.real(keys::variation.seconds) + phase_of(settings, Cycle::loop);
    const auto [from, to, amount] =
        keyframe_blend_at(static_cast<std::size_t>(settings.integer(keys::variation.variations)), loops);
    const Inputs inputs{
        dynamic_cast<const QuadtreeModel&>(layer.model).grammar(),
        static_cast<int>(settings.integer(keys::quads.levels)),
        interpolate_keyframes(keyframes_from(settings.get(keys::variation.depth), "depth"), loops),
        settings.flag(keys::variation.tile),
        {layer.seed + from, layer.seed + to},
        from == to ? 0 : amount,
        layer.crop.part_of(layer.view),
        layer.crop.size};
    if (inputs.grammar != inputs_.grammar) {
        const std::vector<std::uint32_t> words = pack_rules(*inputs.grammar);
        rules_.ensure(kernels_->device(), words.size() * sizeof(words.front()));
        commands.upload(rules_, words);
        colors_levels_.reset();
    }
    drawn_ = drawn_ && inputs == inputs_;
    inputs_ = inputs;
    return !drawn_;
}

void QuadtreeRenderer::upload_colors(gpu::Commands& commands, int levels_left) {
    levels_left = std::max(levels_left, -1);
    if (std::exchange(colors_levels_, levels_left) == levels_left) {
        return;
    }
    const std::vector<glm::dvec3> fine = mean_light(*inputs_.grammar, std::max(levels_left, 0));
    const std::vector<glm::dvec3> coarse = mean_light(*inputs_.grammar, levels_left + 1);
    std::vector<std::uint64_t> colors(2);
    for (std::size_t i = 0; i < fine.size(); ++i) {
        colors.insert(colors.end(),
                      {glm::packHalf4x16(glm::vec4(fine[i], 1)), glm::packHalf4x16(glm::vec4(coarse[i], 1))});
    }
    colors_.ensure(kernels_->device(), colors.size() * sizeof(colors.front()));
    commands.upload(colors_, colors);
}

void QuadtreeRenderer::draw(gpu::Commands& commands, std::uint64_t seed, double weight) {
    constexpr double farthest_cell = 1e18;
    const gpu::Device& device = kernels_->device();
    const Size size = inputs_.size;
    const double pixel = std::min(inputs_.view.height / size.height, 1.0);
    // The last level has up to two cells per pixel along each axis, unless that would exceed the largest
    // image.
    const bool has_room =
        2 * std::max(size.width, size.height) + 8 <= std::min(device.info().max_image_side, 8200);
    const double finest = has_room ? -std::log2(pixel) : std::floor(-std::log2(pixel));
    const double depth = std::min(finest, inputs_.depth);
    const auto last_level = static_cast<int>(std::ceil(depth - 1e-9));
    const double pitch = std::ldexp(pixel, last_level);
    const glm::dvec2 pixels(size.width, size.height);
    const glm::dvec2 corner = glm::clamp(
        std::ldexp(1.0, last_level) * glm::dvec2(inputs_.view.center.x, 1 - inputs_.view.center.y) -
            pitch * pixels / 2.0,
        -farthest_cell, farthest_cell);
    const glm::i64vec2 first(glm::floor(corner));
    const CellWindow window{first, first + glm::i64vec2(pitch * pixels) + std::int64_t{3}};

    // Images only grow, since a zoom changes the number of cells in every frame.
    const auto grow = [&](gpu::Image& image, Size needed, gpu::Format format) {
        const Size old_size = image.empty() ? Size{0, 0} : image.size();
        const Size grown{std::max(old_size.width, needed.width), std::max(old_size.height, needed.height)};
        image.ensure(device, has_room ? gpu::avoid_powers_of_two(grown) : grown, format);
    };
    grow(cells_, window.size(), gpu::Format::rgba16f);
    for (gpu::Image& level : levels_) {
        grow(level, window.coarser(1).size(), gpu::Format::r32u);
    }
    upload_colors(commands, inputs_.source_levels - last_level);
    Random seeds(seed);
    for (int level = 0; level <= last_level; ++level) {
        const CellWindow own = window.coarser(last_level - level);
        const shader::ExpandConstants constants{own.first,
                                                own.coarser(1).first,
                                                {own.size().width, own.size().height},
                                                static_cast<std::uint32_t>(seeds.bits()),
                                                level == 0 ? 1U << shader::turn_bits : 0,
                                                inputs_.tiles ? 1U : 0U,
                                                static_cast<float>(std::min(1 + depth - last_level, 1.0))};
        const gpu::Image& parents = levels_[level % 2];
        if (level < last_level) {
            commands.dispatch(kernels_->get(expand_shader), own.size(), constants,
                              {parents, rules_, levels_[(level + 1) % 2]});
        } else {
            commands.dispatch(kernels_->get(last_expand_shader), own.size(), constants,
                              {parents, rules_, cells_, colors_});
        }
    }
    commands.dispatch(kernels_->get(quad_paint_shader), size,
                      shader::QuadPaintConstants{corner - glm::floor(corner), static_cast<float>(pitch),
                                                 static_cast<float>(weight)},
                      {cells_, light_});
}

const gpu::Image& QuadtreeRenderer::resolve(gpu::Commands& commands) {
    if (!drawn_) {
        light_.ensure(kernels_->device(), inputs_.size, gpu::Format::rgba16f);
        draw(commands, inputs_.seeds[0], 1);
        if (inputs_.fade > 0) {
            draw(commands, inputs_.seeds[1], inputs_.fade);
        }
        drawn_ = true;
    }
    return light_;
}

Array QuadtreeRenderer::raw_data(gpu::Commands& commands) {
    std::vector<float> channels;
    for (const std::uint64_t halves : commands.download<std::uint64_t>(resolve(commands))) {
        const glm::vec4 light = glm::unpackHalf4x16(halves);
        channels.insert(channels.end(), {light.x, light.y, light.z});
    }
    return {{static_cast<std::size_t>(inputs_.size.height), static_cast<std::size_t>(inputs_.size.width), 3},
            std::move(channels)};
}

} // namespace fernlight
