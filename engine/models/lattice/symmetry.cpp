#include "models/lattice/symmetry.hpp"

namespace fernlight::lattice {

Fold fold_for(Size size, Symmetry symmetry) {
    const Size half = size.halved();
    const bool across = symmetry.has(Symmetry::mirror_x);
    const bool down = symmetry.has(Symmetry::mirror_y);
    if (across || down) {
        return {{across ? half.width : size.width, down ? half.height : size.height},
                false,
                symmetry.has(Symmetry::transpose)};
    }
    if (symmetry.has(Symmetry::half_turn)) {
        return {{size.width, half.height}, true, false};
    }
    return {size, false, symmetry.has(Symmetry::transpose)};
}

} // namespace fernlight::lattice
