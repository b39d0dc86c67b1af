#include "ui/windowing/presenter.hpp"

#include "core/error.hpp"

#include <GLFW/glfw3.h>
#include <glm/common.hpp>
#include <glm/vector_relational.hpp>
#include <utility>

namespace fernlight::ui {
namespace {

using Access = vk::AccessFlagBits;
using Layout = vk::ImageLayout;
using PipelineStage = vk::PipelineStageFlagBits;

vk::raii::SurfaceKHR make_surface(const gpu::Device::Native& native, const Window& window) {
    VkSurfaceKHR surface = VK_NULL_HANDLE;
    if (glfwCreateWindowSurface(*native.instance, window.handle(), nullptr, &surface) != VK_SUCCESS) {
        fail("{} cannot draw on this window", native.info.name);
    }
    return {native.instance, surface};
}

/// The pictures are already sRGB-encoded and dithered, so the surface must not convert them.
vk::SurfaceFormatKHR choose_format(const gpu::Device::Native& native, const vk::raii::SurfaceKHR& surface) {
    const std::vector<vk::SurfaceFormatKHR> offered = native.physical.getSurfaceFormatsKHR(*surface);
    for (const vk::Format wanted :
         {vk::Format::eB8G8R8A8Unorm, vk::Format::eR8G8B8A8Unorm, vk::Format::eA2R10G10B10UnormPack32,
          vk::Format::eA2B10G10R10UnormPack32}) {
        const vk::SurfaceFormatKHR format(wanted, vk::ColorSpaceKHR::eSrgbNonlinear);
        if (std::ranges::find(offered, format) != offered.end()) {
            return format;
        }
    }
    fail("{} offers no plain 8-bit or 10-bit format for this display", native.info.name);
}

vk::PresentModeKHR choose_mode(const gpu::Device::Native& native, const vk::raii::SurfaceKHR& surface,
                               bool paced) {
    const std::vector<vk::PresentModeKHR> offered = native.physical.getSurfacePresentModesKHR(*surface);
    for (const vk::PresentModeKHR mode : {vk::PresentModeKHR::eMailbox, vk::PresentModeKHR::eImmediate}) {
        if (!paced && std::ranges::find(offered, mode) != offered.end()) {
            return mode;
        }
    }
    return vk::PresentModeKHR::eFifo;
}

vk::raii::RenderPass make_render_pass(const vk::raii::Device& device, vk::Format format) {
    const vk::AttachmentDescription attachment(
        {}, format, vk::SampleCountFlagBits::e1, vk::AttachmentLoadOp::eLoad, vk::AttachmentStoreOp::eStore,
        vk::AttachmentLoadOp::eDontCare, vk::AttachmentStoreOp::eDontCare, Layout::eTransferDstOptimal,
        Layout::ePresentSrcKHR);
    const vk::AttachmentReference color(0, Layout::eColorAttachmentOptimal);
    const vk::SubpassDescription subpass({}, vk::PipelineBindPoint::eGraphics, {}, color);
    const vk::SubpassDependency after_pictures(VK_SUBPASS_EXTERNAL, 0, PipelineStage::eTransfer,
                                               PipelineStage::eColorAttachmentOutput, Access::eTransferWrite,
                                               Access::eColorAttachmentRead | Access::eColorAttachmentWrite);
    return device.createRenderPass({{}, attachment, subpass, after_pictures});
}

/// Absent if no part of the picture is visible.
std::optional<vk::ImageBlit> blit_for(const Placement& picture, float pixel_ratio, vk::Extent2D extent) {
    const glm::vec2 from = glm::round(picture.place.low * pixel_ratio);
    const glm::vec2 to = glm::round(picture.place.high * pixel_ratio);
    const glm::vec2 low = glm::max(glm::max(from, glm::round(picture.clip.low * pixel_ratio)), 0.0F);
    const glm::vec2 high = glm::min(glm::min(to, glm::round(picture.clip.high * pixel_ratio)),
                                    glm::vec2(extent.width, extent.height));
    if (picture.image.empty() || !glm::all(glm::lessThan(low, high))) {
        return std::nullopt;
    }
    const glm::vec2 texels_per_pixel =
        glm::vec2(picture.image.size().width, picture.image.size().height) / (to - from);
    const auto corner = [](glm::vec2 point, int z) {
        const glm::ivec2 whole(glm::round(point));
        return vk::Offset3D(whole.x, whole.y, z);
    };
    return vk::ImageBlit(
        gpu::only_layer,
        {corner((low - from) * texels_per_pixel, 0), corner((high - from) * texels_per_pixel, 1)},
        gpu::only_layer, {corner(low, 0), corner(high, 1)});
}

} // namespace

Presenter::Presenter(const gpu::Device& device, const Window& window)
    : native_(&device.native()), window_(&window), surface_(make_surface(*native_, window)),
      format_(choose_format(*native_, surface_)),
      render_pass_(make_render_pass(native_->device, format_.format)),
      pool_(native_->device.createCommandPool({{}, native_->queue_family})),
      commands_(gpu::make_command_buffer(native_->device, pool_)),
      acquired_(native_->device.createSemaphore({})), done_(native_->device.createFence({})) {}

Presenter::~Presenter() { gpu::wait_until_idle(native_->device); }

void Presenter::set_paced(bool paced) {
    if (std::exchange(paced_, paced) != paced) {
        built_for_ = {};
    }
}

bool Presenter::rebuild_swapchain() {
    const vk::SurfaceCapabilitiesKHR limits = native_->physical.getSurfaceCapabilitiesKHR(*surface_);
    const Size size = window_->drawable_size();
    extent_ = vk::Extent2D(
        std::clamp<std::uint32_t>(size.width, limits.minImageExtent.width, limits.maxImageExtent.width),
        std::clamp<std::uint32_t>(size.height, limits.minImageExtent.height, limits.maxImageExtent.height));
    if (extent_.width == 0 || extent_.height == 0) {
        return false;
    }
    const vk::raii::Device& device = native_->device;
    device.waitIdle();
    targets_.clear();
    const std::uint32_t max_images = limits.maxImageCount == 0 ? UINT32_MAX : limits.maxImageCount;
    const bool can_be_opaque =
        static_cast<bool>(limits.supportedCompositeAlpha & vk::CompositeAlphaFlagBitsKHR::eOpaque);
    swapchain_ = device.createSwapchainKHR(
        vk::SwapchainCreateInfoKHR({}, *surface_, std::clamp(3U, limits.minImageCount, max_images),
                                   format_.format, format_.colorSpace, extent_, 1,
                                   vk::ImageUsageFlagBits::eColorAttachment |
                                       vk::ImageUsageFlagBits::eTransferDst)
            .setPreTransform(limits.currentTransform)
            .setCompositeAlpha(can_be_opaque ? vk::CompositeAlphaFlagBitsKHR::eOpaque
                                             : vk::CompositeAlphaFlagBitsKHR::eInherit)
            .setPresentMode(choose_mode(*native_, surface_, paced_))
            .setClipped(VK_TRUE)
            .setOldSwapchain(*swapchain_));
    for (const auto image : swapchain_.getImages()) {
        Target& target = targets_.emplace_back();
        target.image = image;
        target.view =
            device.createImageView({{}, image, vk::ImageViewType::e2D, format_.format, {}, gpu::whole_image});
        target.framebuffer =
            device.createFramebuffer({{}, *render_pass_, *target.view, extent_.width, extent_.height, 1});
        target.drawn = device.createSemaphore({});
    }
    built_for_ = size;
    return true;
}

void Presenter::draw_pictures(vk::Image target, glm::vec3 backdrop,
                              std::span<const Placement> pictures) const {
    commands_.pipelineBarrier(PipelineStage::eTransfer, PipelineStage::eTransfer, {}, {}, {},
                              vk::ImageMemoryBarrier({}, Access::eTransferWrite, Layout::eUndefined,
                                                     Layout::eTransferDstOptimal, VK_QUEUE_FAMILY_IGNORED,
                                                     VK_QUEUE_FAMILY_IGNORED, target, gpu::whole_image));
    commands_.clearColorImage(target, Layout::eTransferDstOptimal,
                              std::array{backdrop.x, backdrop.y, backdrop.z, 1.0F}, gpu::whole_image);

    const float pixel_ratio = window_->pixel_ratio();
    for (const Placement& picture : pictures) {
        if (const std::optional<vk::ImageBlit> blit = blit_for(picture, pixel_ratio, extent_)) {
            // Pictures can overlap, as in a window that is too small for its panels.
            commands_.pipelineBarrier(PipelineStage::eTransfer | PipelineStage::eComputeShader,
                                      PipelineStage::eTransfer, {},
                                      vk::MemoryBarrier(Access::eTransferWrite | Access::eShaderWrite,
                                                        Access::eTransferRead | Access::eTransferWrite),
                                      {}, {});
            commands_.blitImage(*picture.image.native()->image, Layout::eGeneral, target,
                                Layout::eTransferDstOptimal, *blit, vk::Filter::eLinear);
        }
    }
}

void Presenter::begin_commands() {
    pool_.reset();
    commands_.begin({vk::CommandBufferUsageFlagBits::eOneTimeSubmit});
}

void Presenter::wait_for_commands() {
    gpu::wait_for(native_->device, done_);
    native_->device.resetFences(*done_);
}

void Presenter::run(const std::function<void(vk::CommandBuffer)>& record) {
    begin_commands();
    record(*commands_);
    commands_.end();
    native_->queue.submit(vk::SubmitInfo({}, {}, *commands_), *done_);
    wait_for_commands();
}

void Presenter::present(glm::vec3 backdrop, std::span<const Placement> pictures,
                        const std::function<void(vk::CommandBuffer)>& draw_overlay) {
    if (built_for_ != window_->drawable_size() && !rebuild_swapchain()) {
        return;
    }
    // Use the C functions, because only some versions of Vulkan-Hpp throw for an outdated swapchain.
    const std::uint64_t timeout_ns = paced_ ? 250'000'000 : 0;
    std::uint32_t index = 0;
    VkResult result =
        vkAcquireNextImageKHR(*native_->device, *swapchain_, timeout_ns, *acquired_, VK_NULL_HANDLE, &index);
    if (result == VK_SUCCESS || result == VK_SUBOPTIMAL_KHR) {
        const Target& target = targets_[index];
        begin_commands();
        draw_pictures(target.image, backdrop, pictures);
        commands_.beginRenderPass({*render_pass_, *target.framebuffer, {{}, extent_}},
                                  vk::SubpassContents::eInline);
        draw_overlay(*commands_);
        commands_.endRenderPass();
        commands_.end();
        const vk::PipelineStageFlags first_use = PipelineStage::eTransfer;
        native_->queue.submit(vk::SubmitInfo(*acquired_, first_use, *commands_, *target.drawn), *done_);
        const VkPresentInfoKHR info = vk::PresentInfoKHR(*target.drawn, *swapchain_, index);
        result = vkQueuePresentKHR(*native_->queue, &info);
        wait_for_commands();
    }
    if (result == VK_ERROR_OUT_OF_DATE_KHR || result == VK_SUBOPTIMAL_KHR) {
        built_for_ = {};
    } else if (result < 0) {
        throw vk::SystemError(vk::make_error_code(static_cast<vk::Result>(result)), "showing the picture");
    }
}

} // namespace fernlight::ui
