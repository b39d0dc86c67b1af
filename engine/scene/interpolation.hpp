#pragma once

#include "core/parameter.hpp"

namespace fernlight {

/// Sets every parameter of `tables` to a value between `from` and `to`. Numbers follow the scale of their
/// sliders, colours and points are mixed, and other values switch halfway. A parameter that is automatic on
/// either side becomes automatic.
void interpolate_settings(Settings& result, const Tables& tables, const Settings& from, const Settings& to,
                          double amount);

} // namespace fernlight
