#include "render/chaos/chaos_frame.hpp"

#include "scene/attractor/keys.hpp"

#include <algorithm>

namespace fernlight {
namespace {

/// Only pictures for files are oversampled, and only as far as their cells stay within limits.
int oversampling(const flame::ToneMapping& tone_mapping, const FrameRequest& request) {
    constexpr std::size_t max_cells = std::size_t{6144} * 6144;
    int oversample =
        request.purpose == Purpose::file && tone_mapping.share == 1 ? tone_mapping.oversample : 1;
    while (oversample > 1 && (request.size.area() * oversample * oversample > max_cells ||
                              std::max(request.size.width, request.size.height) * oversample > 8192)) {
        --oversample;
    }
    return oversample;
}

/// A flame's own tone mapping, adjusted by the layer's keys.
flame::ToneMapping adjusted_look(flame::ToneMapping tone_mapping, const Tone& tone,
                                 const FrameRequest& request) {
    tone_mapping.oversample = oversampling(tone_mapping, request);
    tone_mapping.brightness *= tone.brightness;
    tone_mapping.gamma /= tone.contrast;
    tone_mapping.estimator_radius *= tone.smoothing;
    tone_mapping.estimator_minimum *= tone.smoothing;
    return tone_mapping;
}

} // namespace

ChaosFrame chaos_frame_of(const LayerFrame& layer) {
    const auto& model = dynamic_cast<const ChaosModel&>(layer.model);
    const Settings& settings = layer.settings;
    const FrameRequest& request = layer.request;
    Figure figure = model.figure_at(settings, request.time);
    Tone tone{settings.real(keys::light.brightness), settings.real(keys::light.contrast),
              settings.real(keys::light.smoothing)};
    const flame::ToneMapping tone_mapping =
        figure.flame_state ? adjusted_look(figure.flame_state->tone_mapping, tone, request)
                           : flame::ToneMapping();
    const Size size{request.size.width * tone_mapping.oversample,
                    request.size.height * tone_mapping.oversample};
    const Camera camera = model.camera_at(settings, request.time);

    PlotStyle style;
    if (request.purpose != Purpose::data) {
        constexpr double widest_blur = 0.02; // Of the picture's height.
        style = {settings.real(keys::light.antialias) * (1 - tone_mapping.share),
                 settings.real(keys::camera.fog),
                 figure.is_3d() ? settings.real(keys::camera.blur) * widest_blur * size.height : 0};
    } else if (figure.net_choice) {
        figure.net_choice->trail = 0;
    }
    // Fog darkens the back of the figure, and this brightens the whole to make up for it.
    tone.brightness *= figure.is_3d() ? 1 + style.fog : 1;

    // The figure fills about this much of its automatic frame.
    const double figure_height = 0.85 * camera.framing(figure.extent, figure.is_3d(), size.aspect()).height;
    const Viewport viewport{layer.view.pixel_from_plane(size) * camera.plane_from_world(figure.extent), size,
                            style.antialias + style.blur, std::min(layer.view.height / figure_height, 1.0)};
    const PaletteMapping colors = palette_mapping(figure, settings);
    if (figure.flame_state) {
        // The histogram depends only on these fields, so a change of any other must not clear it.
        figure.flame_state->tone_mapping = {.share = tone_mapping.share,
                                            .palette_steps = tone_mapping.palette_steps};
    }
    return {
        {std::move(figure), layer.seed, viewport, layer.crop.finer(tone_mapping.oversample), style, colors},
        tone,
        tone_mapping};
}

} // namespace fernlight
