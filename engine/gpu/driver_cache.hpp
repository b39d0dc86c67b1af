#pragma once

namespace fernlight::gpu {

/// Switches Mesa's own shader cache off if its disk is nearly full. Mesa 22 maps a sparse file there, and on
/// a full disk the first write to that mapping crashes the process. Call this before Vulkan starts.
void guard_driver_cache();

} // namespace fernlight::gpu
