#include "scene/lattice/lattice_layer.hpp"

#include "models/lattice/random_genes.hpp"
#include "scene/field_keys.hpp"
#include "scene/lattice/keys.hpp"
#include "scene/palette_value.hpp"

#include <bit>

namespace fernlight {

LatticeModel::LatticeModel(const Settings& settings)
    : palette_(palette_from_value(settings.get(keys::cells.palette))) {}

void LatticeModel::check(const Settings& settings) const { setup_from(settings, 0); }

Motion LatticeModel::motion(const Settings& settings) const {
    const double rate = settings.real(keys::pace.rate);
    if (rate == 0 && settings.integer(keys::shading.color_cycle) == 0) {
        return {};
    }
    return {.duration = settings.real(keys::pace.seconds),
            .repeats = false,
            .is_endless = true,
            .frame_seconds = rate > 0 ? settings.real(keys::pace.stride) / rate : 0};
}

// The simulation steps need no phase: a live lattice continues from the step that it has reached.
PerCycle LatticeModel::rates(const Settings& settings) const {
    PerCycle all;
    all[Cycle::color] = settings.real(keys::shading.color_cycle) / settings.real(keys::pace.seconds);
    return all;
}

bool LatticeModel::sets_speed(const Parameter& row) const {
    return Model::sets_speed(row) || &row == &keys::shading.color_cycle;
}

View LatticeModel::framing(const Settings& settings, double /*time*/, double aspect) const {
    const lattice::Domain domain = domain_from(settings, 0);
    const glm::dvec2 size(domain.size.width, domain.size.height);
    if (domain.frame != lattice::Frame::none) {
        return {{0, 0}, 1.06 * std::min(size.x, size.y) / std::min(aspect, 1.0)};
    }
    return {{0, 0}, settings.flag(keys::surface.tile) ? size.y : std::max(size.y, size.x / aspect)};
}

Value::Table LatticeModel::facts(const Settings& settings, double time) const {
    const lattice::Setup setup = setup_from(settings, 0);
    const lattice::Domain& domain = setup.domain;
    const std::int64_t step = setup.clock.at(time).earlier;
    lattice::Symmetry symmetry = domain.start_symmetry() & setup.rule_symmetry();
    for (const lattice::Stroke& stroke : setup.strokes) {
        if (!stroke.mirrored && setup.clock.at(stroke.time).later <= step) {
            symmetry = lattice::Symmetry::none();
        }
    }
    const lattice::Fold fold = fold_for(domain.size, domain.folds ? symmetry : lattice::Symmetry::none());
    return {{"size", Value::List{domain.size.width, domain.size.height}},
            {"genes", Value::list_of(genes_from(settings))},
            {"step", step},
            {"symmetries", std::popcount(symmetry.members)},
            {"computed_cells", fold.computed_cells()},
            {"growth_rate", lattice::growth_rate(setup.reaction, {1, 1})}};
}

void LatticeModel::randomize(Settings& settings, double /*time*/, Random& random) const {
    const bool waves = domain_from(settings, 0).start == lattice::Start::vortex;
    const bool reduced = !waves && genes_from(settings).size() == lattice::reduced_genes;
    set_genes(settings,
              lattice::random_genes(reduced ? lattice::reduced_genes : lattice::paired_genes,
                                    waves ? lattice::Regime::oscillating : lattice::Regime::chaotic, random));
}

void LatticeModel::mutate(Settings& settings, double /*time*/, Random& random) const {
    set_genes(settings, lattice::mutate_genes(genes_from(settings), random));
}

const LayerKind& lattice_kind() {
    static const LayerKind kind{
        "lattice",
        "A chaotic chemical reaction on a lattice, which grows symmetric ornaments.",
        &keys::cells,
        {&keys::cells, &keys::reaction, &keys::pace, &keys::surface, &keys::shading, &keys::layer},
        [](const Settings& settings) -> std::shared_ptr<const Model> {
            return std::make_shared<LatticeModel>(settings);
        },
        Machinery::lattice};
    return kind;
}

} // namespace fernlight
