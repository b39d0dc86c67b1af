#include "scene/quadtree/quadtree_layer.hpp"

#include "core/color.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "models/quadtree/grammar_text.hpp"
#include "scene/keyframes_value.hpp"
#include "scene/palette_value.hpp"
#include "scene/quadtree/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

quadtree::Grammar quadtree_from(const Settings& settings) {
    const Value& text = settings.get(keys::quads.rules);
    if (text.is_null()) {
        fail("'rules' is missing; `fernlight learn picture` writes them");
    }
    try {
        return quadtree::parse_grammar(text.as<std::string>());
    } catch (const Error& error) {
        fail_at({"", text.line_of_row(std::max(error.where().line, 1))}, "{}", error.cause());
    }
}

/// Colours the symbols along the palette by their lightness. The darkest becomes black.
void recolor(quadtree::Grammar& grammar, const Palette& palette) {
    const auto lightness = [](const quadtree::Symbol& symbol) {
        return oklab_from_linear(linear_from_srgb(symbol.srgb)).x;
    };
    const auto [darkest, lightest] = std::ranges::minmax_element(grammar, {}, lightness);
    const double low = lightness(*darkest);
    const double span = std::max(lightness(*lightest) - low, 1e-9);
    for (quadtree::Symbol& symbol : grammar) {
        const double place = (lightness(symbol) - low) / span;
        symbol.srgb = palette.srgb_at(place) * std::min(2.5 * place, 1.0);
    }
}

std::vector<double> depths_of(const Settings& settings) {
    return keyframes_from(settings.get(keys::variation.depth), "depth");
}

} // namespace

QuadtreeModel::QuadtreeModel(const Settings& settings) {
    quadtree::Grammar grammar = quadtree_from(settings);
    if (settings.has(keys::quads.palette)) {
        recolor(grammar, palette_from_value(settings.get(keys::quads.palette)));
    }
    grammar_ = std::make_shared<const quadtree::Grammar>(std::move(grammar));
}

void QuadtreeModel::check(const Settings& settings) const { depths_of(settings); }

Motion QuadtreeModel::motion(const Settings& settings) const {
    const std::size_t landmarks = std::max(
        depths_of(settings).size(), static_cast<std::size_t>(settings.integer(keys::variation.variations)));
    return landmarks > 1 ? loop_through(settings.real(keys::variation.seconds), landmarks) : Motion();
}

PerCycle QuadtreeModel::rates(const Settings& settings) const {
    PerCycle all;
    all[Cycle::loop] = 1 / settings.real(keys::variation.seconds);
    return all;
}

bool QuadtreeModel::starts_motion(const Parameter& row) const { return &row == &keys::variation.variations; }

View QuadtreeModel::framing(const Settings& settings, double /*time*/, double aspect) const {
    return {{0.5, 0.5}, settings.flag(keys::variation.tile) ? 1 : std::max(1 / aspect, 1.0)};
}

Value::Table QuadtreeModel::facts(const Settings& /*settings*/, double /*time*/) const {
    const std::optional<double> dimension = dimension_of(*grammar_);
    return {{"symbols", grammar_->size()},
            {"rules", rule_count(*grammar_)},
            {"dimension", dimension ? Value(*dimension) : Value()}};
}

void QuadtreeModel::randomize(Settings& settings, double /*time*/, Random& random) const {
    constexpr int colors = 4;
    quadtree::Grammar grammar;
    for (int i = 0; i < colors; ++i) {
        quadtree::Rule rule;
        const std::size_t gap = random.below(i == 0 ? 4 : 6);
        for (std::size_t quarter = 0; quarter < 4; ++quarter) {
            rule.quarters[quarter] = quarter == gap
                                         ? quadtree::Tile{colors}
                                         : quadtree::Tile{static_cast<int>(random.below(colors)),
                                                          static_cast<quadtree::Turn>(random.below(8))};
        }
        grammar.push_back(
            {std::string(1, static_cast<char>('A' + i)), glm::dvec3((i + 1.0) / colors), {rule}});
    }
    grammar.push_back({"_"});
    settings.set(keys::quads.rules, text_of(grammar));
    settings.set(keys::quads.palette, settings.get(keys::quads.palette));
    settings.reset(keys::quads.levels);
}

void QuadtreeModel::mutate(Settings& settings, double /*time*/, Random& random) const {
    quadtree::Grammar grammar = quadtree_from(settings);
    for (std::size_t change = 0; change < 1 + grammar.size() / 8 && rule_count(grammar) > 0;) {
        if (std::vector<quadtree::Rule>& rules = grammar[random.below(grammar.size())].rules;
            !rules.empty()) {
            for (quadtree::Tile& quarter : rules[random.below(rules.size())].quarters) {
                quarter.turn ^= random.chance(0.4) ? static_cast<quadtree::Turn>(1 + random.below(7)) : 0;
            }
            ++change;
        }
    }
    std::string comments;
    for (const std::string_view line : split(settings.text(keys::quads.rules), '\n')) {
        comments += trim(line).starts_with('#') ? fmt::format("{}\n", line) : "";
    }
    settings.set(keys::quads.rules, comments + text_of(grammar));
}

const LayerKind& quadtree_kind() {
    static const LayerKind kind{"quadtree",
                                "A stochastic grammar of squares, as learned from a picture.",
                                &keys::quads,
                                {&keys::quads, &keys::variation, &keys::layer},
                                [](const Settings& settings) -> std::shared_ptr<const Model> {
                                    return std::make_shared<QuadtreeModel>(settings);
                                },
                                Machinery::quadtree};
    return kind;
}

} // namespace fernlight
