#pragma once

#include "render/chaos/tone_mapper.hpp"
#include "render/chaos/walkers.hpp"
#include "render/layer_renderer.hpp"
#include "scene/attractor/palette_mapping.hpp"

namespace fernlight {

/// Everything that the histogram depends on. While this stays the same, a live picture keeps its points.
struct HistogramInputs {
    Figure figure;
    std::uint64_t seed = 0;
    Viewport viewport; ///< Of the whole picture, in cells.
    Crop cells;
    PlotStyle style;
    PaletteMapping colors;

    bool operator==(const HistogramInputs&) const = default;
};

/// What a layer's model and settings ask of the chaos game in one frame.
struct ChaosFrame {
    HistogramInputs inputs;
    Tone tone;
    flame::ToneMapping tone_mapping; ///< Its `share` is 0 unless the figure is a flame.
};

/// The layer's model must be a `ChaosModel`.
ChaosFrame chaos_frame_of(const LayerFrame& layer);

} // namespace fernlight
