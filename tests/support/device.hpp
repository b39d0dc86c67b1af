#pragma once

#include "render/offline_renderer.hpp"

#include <gtest/gtest.h>

namespace fernlight::test {

/// A fixture whose tests share one GPU device. A test fails if Vulkan validation reports anything.
class OnDevice : public testing::Test {
protected:
    static gpu::KernelLibrary& kernels();
    static const gpu::Device& device() { return kernels().device(); }

    void TearDown() override { EXPECT_EQ(gpu::validation_message_count(), messages_expected); }

    int messages_expected = gpu::validation_message_count();
};

} // namespace fernlight::test
