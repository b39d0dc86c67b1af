#include "editing/jobs/lattice_result.hpp"

#include "scene/field_keys.hpp"
#include "scene/lattice/keys.hpp"
#include "scene/lattice/lattice_layer.hpp"

namespace fernlight {

void apply_result(Settings& settings, const LatticeResult& result) {
    constexpr int frames_per_second = 4;
    const search::Evaluation& evaluation = result.outcome.evaluation;
    set_genes(settings, result.outcome.genes);
    for (const Parameter* key :
         {&keys::reaction.strokes, &keys::reaction.disorder, &keys::cells.boundary, &keys::cells.start}) {
        settings.reset(*key);
    }
    if (result.domain.frame == lattice::Frame::round) {
        settings.set(keys::cells.frame, "round");
    }
    if (result.domain.start == lattice::Start::vortex) {
        settings.set(keys::cells.start, "vortex");
    }
    // A larger lattice takes longer to fill.
    const Size size = domain_from(settings, 0).size;
    const int scale = std::max(std::min(size.width, size.height) / result.domain.size.height, 1);
    settings.set(keys::pace.start_step, evaluation.step * std::min(scale, 4));
    settings.set(keys::pace.stride, evaluation.stride);
    settings.set(keys::pace.rate, frames_per_second * evaluation.stride);
    if (settings.text(keys::surface.show) != "rgb") {
        settings.set(keys::surface.show, keys::surface.show.choices[evaluation.substance]);
    }
}

Scene scene_of_result(const LatticeResult& result, Size size) {
    Layer layer{&lattice_kind()};
    layer.settings.set(keys::cells.size, Value::List{size.width, size.height});
    apply_result(layer.settings, result);
    layer.settings.set(keys::surface.terraces, 7);
    layer.settings.set(keys::cells.palette, "sunset");
    if (result.domain.frame == lattice::Frame::none && size != result.domain.size) {
        layer.settings.set(keys::surface.tile, true);
    }
    if (result.outcome.evaluation.inverted) {
        layer.settings.set(keys::shading.color_shift, 1);
        layer.settings.set(keys::shading.fade, -layer.settings.real(keys::shading.fade));
    }
    return {{}, {layer}};
}

} // namespace fernlight
