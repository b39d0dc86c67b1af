#include "render/chaos/walks/walk_kinds.hpp"

#include "render/chaos/walks/flame_walk.hpp"
#include "render/chaos/walks/ifs_walk.hpp"
#include "render/chaos/walks/marking_walk.hpp"
#include "render/chaos/walks/restricted_walk.hpp"
#include "render/chaos/walks/state_graph_walk.hpp"

#include <algorithm>

namespace fernlight {
namespace {

template <typename Variant>
constexpr WalkKind walk_kind() {
    return {Variant::accepts,
            [](gpu::KernelLibrary& kernels) -> std::unique_ptr<WalkVariant> {
                return std::make_unique<Variant>(kernels);
            },
            Variant::shaders, Variant::model_shaders};
}

/// The first that accepts a figure walks it. The last accepts every figure.
constexpr std::array all_walk_kinds{walk_kind<FlameWalk>(), walk_kind<StateGraphWalk>(),
                                    walk_kind<MarkingWalk>(), walk_kind<RestrictedWalk>(),
                                    walk_kind<IfsWalk>()};

} // namespace

std::span<const WalkKind> walk_kinds() { return all_walk_kinds; }

const WalkKind& walk_kind_for(const Figure& figure) {
    return *std::ranges::find_if(all_walk_kinds, [&](const WalkKind& kind) { return kind.accepts(figure); });
}

} // namespace fernlight
