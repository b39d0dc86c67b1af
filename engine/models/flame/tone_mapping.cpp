#include "models/flame/tone_mapping.hpp"

#include <glm/common.hpp>

#include <cmath>
#include <initializer_list>

namespace fernlight::flame {

ToneMapping tone_mapping_between(ToneMapping from, ToneMapping to, double amount) {
    const double share = std::lerp(from.share, to.share, amount);
    const int oversample = from.oversample;
    from = from.share == 0 ? to : from;
    to = to.share == 0 ? from : to;
    ToneMapping tone_mapping = amount < 0.5 ? from : to;
    for (double ToneMapping::* number :
         {&ToneMapping::gamma, &ToneMapping::gamma_threshold, &ToneMapping::vibrancy,
          &ToneMapping::highlight_power, &ToneMapping::filter, &ToneMapping::estimator_radius,
          &ToneMapping::estimator_minimum, &ToneMapping::estimator_curve}) {
        tone_mapping.*number = std::lerp(from.*number, to.*number, amount);
    }
    tone_mapping.brightness = std::pow(from.brightness, 1 - amount) * std::pow(to.brightness, amount);
    tone_mapping.backdrop = glm::mix(from.backdrop, to.backdrop, amount);
    tone_mapping.share = share;
    tone_mapping.oversample = oversample;
    return tone_mapping;
}

} // namespace fernlight::flame
