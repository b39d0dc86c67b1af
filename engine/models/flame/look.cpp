#include "models/flame/look.hpp"

#include <glm/common.hpp>

#include <cmath>
#include <initializer_list>

namespace fernlight::flame {

Look look_between(Look from, Look to, double amount) {
    const double share = std::lerp(from.share, to.share, amount);
    const int oversample = from.oversample;
    from = from.share == 0 ? to : from;
    to = to.share == 0 ? from : to;
    Look look = amount < 0.5 ? from : to;
    for (double Look::* number :
         {&Look::gamma, &Look::gamma_threshold, &Look::vibrancy, &Look::highlight_power, &Look::filter,
          &Look::estimator_radius, &Look::estimator_minimum, &Look::estimator_curve}) {
        look.*number = std::lerp(from.*number, to.*number, amount);
    }
    look.brightness = std::pow(from.brightness, 1 - amount) * std::pow(to.brightness, amount);
    look.backdrop = glm::mix(from.backdrop, to.backdrop, amount);
    look.share = share;
    look.oversample = oversample;
    return look;
}

} // namespace fernlight::flame
