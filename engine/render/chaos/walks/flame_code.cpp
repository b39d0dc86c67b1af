#include "render/chaos/walks/flame_code.hpp"

#include "render/alias_table.hpp"
#include "shaders/shared.h"

#include <fmt/core.h>
#include <glm/common.hpp>

#include <algorithm>
#include <set>

namespace fernlight {
namespace {

/// A row starts with its map and its colour, then its threshold and its visibility.
constexpr std::size_t fixed_fields = 10;
/// Beyond this many rows or numbers, selecting from registers costs more than reading the table.
constexpr std::size_t max_cached_rows = 12;
constexpr std::size_t max_cached_fields = 480;
constexpr std::size_t max_uniform_quads = shader::guaranteed_uniform_bytes / sizeof(glm::uvec4);

/// The fields that follow the fixed ones in the rows of these xforms: a post map if any xform has one, then
/// the weight and parameters of each variation that any xform uses.
struct RowLayout {
    explicit RowLayout(std::span<const flame::Xform> xforms) {
        for (const flame::Xform& xform : xforms) {
            has_post = has_post || xform.post;
            for (const flame::Term& term : xform.terms) {
                variations.insert(term.variation);
            }
        }
        is_affine = variations.empty() || variations == std::set{flame::variations().data()};
        if (is_affine) { // The weight and the post map are folded into the first map.
            has_post = false;
            variations.clear();
        }
        for (const flame::Variation* variation : variations) {
            fields += 1 + variation->parameters.size();
        }
        fields += has_post ? 6 : 0;
    }

    std::set<const flame::Variation*> variations;
    bool has_post = false;
    bool is_affine = false;
    std::size_t fields = fixed_fields;
};

struct TableLayout {
    explicit TableLayout(const flame::Flame& flame)
        : walk(flame.xforms),
          final(flame.final ? std::span(&*flame.final, 1) : std::span<const flame::Xform>()),
          count(flame.xforms.size()), row_quads((std::max(walk.fields, final.fields) + 3) / 4),
          has_chaos(std::ranges::any_of(flame.xforms,
                                        [](const flame::Xform& xform) { return !xform.chaos.empty(); })),
          caches_rows(count <= max_cached_rows && count * walk.fields <= max_cached_fields) {}

    std::size_t alias_rows() const { return has_chaos ? count + 1 : static_cast<std::size_t>(!caches_rows); }
    std::size_t quads() const { return (count + 1) * row_quads + alias_rows() * count; }

    RowLayout walk;
    RowLayout final;
    std::size_t count;
    std::size_t row_quads;
    bool has_chaos;
    bool caches_rows;
};

/// A GLSL function that applies a row's variations and post map to a point that its first map has moved.
std::string variations_code(std::string_view name, const RowLayout& layout) {
    std::size_t field = fixed_fields + (layout.has_post ? 6 : 0);
    std::string pre_terms;
    std::string terms;
    for (const flame::Variation* variation : layout.variations) {
        const std::size_t weight = field++;
        std::string parameters;
        for (std::size_t i = 0; i < variation->parameters.size(); ++i) {
            parameters += fmt::format("{}FIELD({})", i > 0 ? ", " : "", field++);
        }
        (variation->is_pre_variation() ? pre_terms : terms) +=
            fmt::format("    w = FIELD({}); if (w != 0) {{ {} += vary_{}({}); }}\n", weight,
                        variation->is_pre_variation() ? "point" : "sum", variation->name, parameters);
    }
    if (layout.is_affine) {
        return fmt::format("vec2 {}(Row row, vec2 point) {{ return point; }}\n", name);
    }
    return fmt::format(
        "vec2 {}(Row row, vec2 point) {{\n    vec2 sum = vec2(0);\n{}    set_variation_inputs(row, "
        "point);\n{}    return {};\n}}\n",
        name, pre_terms, terms, layout.has_post ? "apply_post_map(row, sum)" : "sum");
}

std::vector<double> row_of_xform(const flame::Xform& xform, const RowLayout& layout, double threshold,
                                 double visibility) {
    const Affine map =
        flame::mirrored_in_y(layout.is_affine ? as_one_map(xform).value_or(Affine()) : xform.map.transform);
    const Affine post = flame::mirrored_in_y(xform.post.value_or(flame::flat_similarity()));
    std::vector<double> row{
        map.linear[0][0], map.linear[0][1], map.linear[1][0],      map.linear[1][1],
        map.offset.x,     map.offset.y,     1 - xform.color_speed, xform.color_speed * xform.map.color,
        threshold,        visibility};
    if (layout.has_post) {
        row.insert(row.end(), {post.linear[0][0], post.linear[0][1], post.linear[1][0], post.linear[1][1],
                               post.offset.x, post.offset.y});
    }
    for (const flame::Variation* variation : layout.variations) {
        const flame::Term term =
            xform.find(variation) != nullptr ? *xform.find(variation) : typical_term(*variation, 0);
        row.push_back(term.weight);
        row.insert(row.end(), term.parameters.begin(), term.parameters.end());
    }
    return row;
}

} // namespace

std::string flame_code(const flame::Flame& flame) {
    const TableLayout layout(flame);
    std::string code = fmt::format(
        "const int xform_count = {};\nconst int row_quads = {};\nconst int table_quads = {};\n"
        "const bool caches_rows = {};\nconst bool has_chaos = {};\nconst bool has_final = {};\n"
        "#define TABLE_STORAGE {}\n#include \"flame_variations.glsl\"\n",
        layout.count, layout.row_quads, layout.quads(), layout.caches_rows, layout.has_chaos,
        flame.final.has_value(), layout.quads() <= max_uniform_quads ? "uniform" : "readonly buffer");
    std::set<const flame::Variation*> used = layout.walk.variations;
    used.insert(layout.final.variations.begin(), layout.final.variations.end());
    for (const flame::Variation* variation : used) {
        code += glsl_of(*variation);
    }
    return code + variations_code("apply_variations", layout.walk) +
           variations_code("apply_final_variations", layout.final);
}

std::vector<glm::uvec4> pack_flame(const flame::Flame& flame) {
    const TableLayout layout(flame);
    std::vector<glm::uvec4> table;
    const auto add_row = [&](std::vector<double> row) {
        row.resize(4 * layout.row_quads);
        for (std::size_t i = 0; i < row.size(); i += 4) {
            table.push_back(glm::floatBitsToUint(glm::vec4(row[i], row[i + 1], row[i + 2], row[i + 3])));
        }
    };
    double before = 0;
    for (std::size_t number = 1; const flame::Xform& xform : flame.xforms) {
        add_row(row_of_xform(xform, layout.walk, layout.has_chaos ? static_cast<double>(number++) : before,
                             xform.visibility()));
        before += xform.map.probability;
    }
    add_row(flame.final ? row_of_xform(*flame.final, layout.final, 0, flame.final->opacity)
                        : std::vector<double>());
    for (std::size_t row = 0; row < layout.alias_rows(); ++row) {
        for (const AliasSlot slot :
             alias_table(probabilities_after(flame, row == 0 ? flame::Xform() : flame.xforms[row - 1]))) {
            table.emplace_back(static_cast<unsigned>(std::lround(slot.kept * 0x1p22)) << 8U |
                                   static_cast<unsigned>(slot.alias),
                               0, 0, 0);
        }
    }
    return table;
}

std::size_t variations_per_step(const flame::Flame& flame) {
    const TableLayout layout(flame);
    return layout.walk.variations.size() + layout.final.variations.size();
}

} // namespace fernlight
