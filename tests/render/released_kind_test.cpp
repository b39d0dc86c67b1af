// The worked example of release 0.1.0 still compiles and draws: see tests/released.

#include "models/ifs/attractor.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/chaos_model.hpp"
#include "scene/keys.hpp"
#include "scene/palette_value.hpp"
#include "support/device.hpp"
#include "support/pictures.hpp"

#include <numbers>

namespace fernlight::release_0_1_0 {
namespace {

#include "released/0.1.0/worked_example.inc"

using ReleasedKind = test::OnDevice;

TEST_F(ReleasedKind, FourHalvesFillTheirSquare) {
    Scene scene{.layers = {{&polygon_kind()}}};
    scene.settings.set(keys::finish.glow, 0);
    scene.layers.front().settings.set(polygon_keys.corners, 4);
    scene.layers.front().settings.set(polygon_keys.ratio, 0.5);
    OfflineRenderer offline(kernels());
    offline.render_frame(prepare(scene), {{220, 220}}, 1000000);
    EXPECT_NEAR(test::lit_share(offline.picture8()), 2 / (2.2 * 2.2), 0.03);
}

} // namespace
} // namespace fernlight::release_0_1_0
