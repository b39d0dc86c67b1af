#include "render/lattice/lattice_stepper.hpp"

#include "core/random.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fernlight {
namespace {

const gpu::ShaderName start_shader{"lattice_start.comp"};
const gpu::ShaderName brush_shader{"lattice_brush.comp"};

gpu::ShaderName step_shader(std::size_t genes) {
    return {"lattice_step.comp", {"GENES=" + std::to_string(genes)}};
}

/// Appends a reaction's weights in the form that lattice_step.comp reads.
void append_weights(std::vector<glm::vec4>& rows, const lattice::Reaction& reaction, std::size_t genes) {
    const auto append = [&](glm::dvec3 weights, double added) {
        weights *= -reaction.b * std::numbers::log2e;
        rows.emplace_back(weights.x - weights.z, weights.y - weights.z, weights.z + added, 0);
    };
    if (genes == lattice::reduced_genes) {
        append(reaction.alpha[0], std::log2(reaction.k[0] * reaction.k[1]) / 2);
        append(reaction.beta[0][0], 0);
        rows.insert(rows.end(), 2, glm::vec4(static_cast<float>(std::sqrt(reaction.k[0] / reaction.k[1]))));
        return;
    }
    for (int l = 0; l < 2; ++l) {
        append(reaction.alpha[l], std::log2(reaction.k[l]));
        for (int r = 0; r < (genes == lattice::full_genes ? 9 : 1); ++r) {
            append(reaction.beta[l][r], 0);
        }
    }
}

constexpr int parts_covering(int length, int part) { return (length + part - 1) / part; }

int strips_across(const shader::Layout& layout) {
    return parts_covering(layout.kept.x, shader::strip_columns) * layout.members;
}

Size threads_for(const shader::Layout& layout) { return {layout.kept.x * layout.members, layout.kept.y}; }

} // namespace

shader::Outline outline_of(const lattice::Domain& domain) {
    const auto side = static_cast<float>(std::min(domain.size.width, domain.size.height));
    return {domain.frame == lattice::Frame::none ? 0 : side / 2,
            domain.frame == lattice::Frame::polygon ? domain.sides : 0};
}

std::vector<gpu::ShaderName> LatticeStepper::shaders() {
    return {start_shader, brush_shader, step_shader(lattice::reduced_genes),
            step_shader(lattice::paired_genes), step_shader(lattice::full_genes)};
}

void LatticeStepper::load(gpu::Commands& commands, const lattice::Domain& domain,
                          std::span<const lattice::Reaction> reactions, double disorder) {
    domain_ = domain;
    members_ = static_cast<int>(reactions.size());
    disorder_ = static_cast<float>(disorder);
    rule_symmetry_ = disorder > 0 ? lattice::Symmetry::none() : lattice::Symmetry();
    genes_ = lattice::genes_needed(*std::ranges::max_element(reactions, {}, lattice::genes_needed));
    std::vector<glm::vec4> rows;
    for (const lattice::Reaction& reaction : reactions) {
        append_weights(rows, reaction, genes_);
        rule_symmetry_ = is_isotropic() ? rule_symmetry_ : rule_symmetry_ & symmetry_of(reaction);
    }
    weights_.ensure(kernels_->device(), rows.size() * sizeof(glm::vec4));
    commands.upload(weights_, rows);
}

shader::Layout LatticeStepper::layout_for(lattice::Symmetry symmetry) const {
    lattice::Fold fold = fold_for(domain_.size, symmetry);
    // The isotropic kernels cannot read a fold by a half turn. They meet one only after the reaction has
    // changed.
    fold = !domain_.folds || (is_isotropic() && fold.turns) ? lattice::Fold{domain_.size} : fold;
    return {{domain_.size.width, domain_.size.height},
            {fold.kept.width, fold.kept.height},
            fold.turns ? 1 : 0,
            fold.diagonal ? 1 : 0,
            domain_.boundary == lattice::Boundary::wrap ? 1 : 0,
            members_};
}

LatticeState LatticeStepper::allocate(lattice::Symmetry symmetry, std::int64_t step) {
    const shader::Layout layout = layout_for(symmetry);
    const std::size_t bytes =
        sizeof(glm::vec2) * shader::tile_cells * layout.kept.y *
        parts_covering(strips_across(layout), shader::tile_cells / shader::strip_columns);
    const auto is_free = [](const auto& buffer) { return buffer.use_count() == 1; };
    std::erase_if(pool_, [&](const auto& buffer) { return is_free(buffer) && buffer->bytes() != bytes; });
    auto found = std::ranges::find_if(pool_, is_free);
    if (found == pool_.end()) {
        found = pool_.insert(pool_.begin(), std::make_shared<const gpu::Buffer>(kernels_->device(), bytes));
    }
    return {*found, layout, symmetry, step};
}

LatticeState LatticeStepper::start(gpu::Commands& commands) {
    LatticeState cells = allocate(domain_.start_symmetry() & rule_symmetry_, 0);
    commands.dispatch(kernels_->get(start_shader), threads_for(cells.layout),
                      shader::StartConstants{cells.layout, outline_of(domain_),
                                             static_cast<int>(domain_.start),
                                             domain_.shape_symmetry().members, domain_.seed},
                      {*cells.buffer});
    return cells;
}

LatticeState LatticeStepper::step(gpu::Commands& commands, LatticeState cells) {
    constexpr int longest_strip = 32;
    if (const lattice::Symmetry kept = cells.symmetry & rule_symmetry_;
        kept != cells.symmetry || (is_isotropic() && cells.layout.turns != 0)) {
        cells = apply_brush(commands, cells, kept, {});
    }
    LatticeState next = allocate(cells.symmetry, cells.step + 1);
    const int strips_down = parts_covering(cells.layout.kept.y, longest_strip);
    const auto seed = static_cast<std::uint32_t>(Random(domain_.seed + (cells.step << 32U)).bits());
    commands.dispatch(kernels_->get(step_shader(genes_)), {strips_across(cells.layout), strips_down},
                      shader::StepConstants{cells.layout, parts_covering(cells.layout.kept.y, strips_down),
                                            disorder_, seed},
                      {weights_, *cells.buffer, *next.buffer});
    return next;
}

LatticeState LatticeStepper::apply_brush(gpu::Commands& commands, const LatticeState& cells,
                                         lattice::Symmetry kept, shader::BrushConstants brush) {
    LatticeState next = allocate(kept, cells.step);
    brush.source = cells.layout;
    brush.cells = next.layout;
    commands.dispatch(kernels_->get(brush_shader), threads_for(next.layout), brush,
                      {*cells.buffer, *next.buffer});
    return next;
}

LatticeState LatticeStepper::paint(gpu::Commands& commands, const LatticeState& cells,
                                   const lattice::Stroke& stroke, lattice::Symmetry repeats) {
    return apply_brush(commands, cells, cells.symmetry & repeats,
                       {.path = glm::dvec4(stroke.from.x, -stroke.from.y, stroke.to.x, -stroke.to.y),
                        .paint = glm::vec2(stroke.substance == 0, stroke.substance == 1),
                        .radius = static_cast<float>(stroke.radius),
                        .symmetry = repeats.members});
}

int LatticeStepper::steps_per_slice(const LatticeState& cells) const {
    const bool software = kernels_->device().info().type == gpu::DeviceType::software;
    const std::size_t budget = std::size_t{1} << (software ? 21U : 24U);
    return static_cast<int>(std::clamp<std::size_t>(budget / threads_for(cells.layout).area(), 1, 128));
}

} // namespace fernlight
