#include "ui/windowing/screen.hpp"

#include "ui/theme.hpp"
#include "ui/windowing/presenter.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_vulkan.h>
#include <imgui.h>
#include <imgui_internal.h>

#include <algorithm>
#include <array>
#include <utility>

namespace fernlight::ui {
namespace {

vk::raii::DescriptorPool make_font_pool(const vk::raii::Device& device) {
    constexpr std::uint32_t sets = 16;
    const vk::DescriptorPoolSize size(vk::DescriptorType::eCombinedImageSampler, sets);
    return device.createDescriptorPool({vk::DescriptorPoolCreateFlagBits::eFreeDescriptorSet, sets, size});
}

/// Overrides the input that the GLFW back end has polled. That input is newer than the frame's events, and
/// ignores the keyboard layout.
void give_to_imgui(const Events& events) {
    ImGuiIO& io = ImGui::GetIO();
    const glm::vec2 pointer = events.pointer.value_or(glm::vec2(-FLT_MAX));
#if IMGUI_VERSION_NUM < 18700
    io.MousePos = {pointer.x, pointer.y};
    std::ranges::copy(events.buttons, io.MouseDown);
    io.MouseWheelH = events.wheel.x;
    io.MouseWheel = events.wheel.y;
    io.KeyCtrl = events.modifiers.control;
    io.KeyShift = events.modifiers.shift;
    std::ranges::fill(io.KeysDown, false);
    for (const int key : events.keys_down) {
        io.KeysDown[key] = true;
    }
#else
    constexpr auto used_keys =
        std::to_array<std::pair<int, ImGuiKey>>({{GLFW_KEY_TAB, ImGuiKey_Tab},
                                                 {GLFW_KEY_LEFT, ImGuiKey_LeftArrow},
                                                 {GLFW_KEY_RIGHT, ImGuiKey_RightArrow},
                                                 {GLFW_KEY_UP, ImGuiKey_UpArrow},
                                                 {GLFW_KEY_DOWN, ImGuiKey_DownArrow},
                                                 {GLFW_KEY_PAGE_UP, ImGuiKey_PageUp},
                                                 {GLFW_KEY_PAGE_DOWN, ImGuiKey_PageDown},
                                                 {GLFW_KEY_HOME, ImGuiKey_Home},
                                                 {GLFW_KEY_END, ImGuiKey_End},
                                                 {GLFW_KEY_INSERT, ImGuiKey_Insert},
                                                 {GLFW_KEY_DELETE, ImGuiKey_Delete},
                                                 {GLFW_KEY_BACKSPACE, ImGuiKey_Backspace},
                                                 {GLFW_KEY_SPACE, ImGuiKey_Space},
                                                 {GLFW_KEY_ENTER, ImGuiKey_Enter},
                                                 {GLFW_KEY_ESCAPE, ImGuiKey_Escape}});
    io.ConfigInputTrickleEventQueue = false; // `InputQueue` already spreads events over frames.
    io.AddMousePosEvent(pointer.x, pointer.y);
    for (int button = 0; button < std::ssize(events.buttons); ++button) {
        io.AddMouseButtonEvent(button, events.buttons[button]);
    }
    io.AddMouseWheelEvent(events.wheel.x, events.wheel.y);
    io.AddKeyEvent(ImGuiMod_Ctrl, events.modifiers.control);
    io.AddKeyEvent(ImGuiMod_Shift, events.modifiers.shift);
    for (const auto& [key, name] : used_keys) {
        io.AddKeyEvent(name, events.keys_down.contains(key));
    }
    for (int key = GLFW_KEY_A; key <= GLFW_KEY_Z; ++key) {
        io.AddKeyEvent(static_cast<ImGuiKey>(ImGuiKey_A + key - GLFW_KEY_A), events.keys_down.contains(key));
    }
#endif
    for (const char32_t character : events.text) {
        io.AddInputCharacter(character);
    }
}

/// Call this at the end of a frame. `WantTextInput` changes one frame later, when a key may already have
/// triggered a shortcut.
void update_typing_state() {
    if (ImGui::GetCurrentContext()->WantTextInputNextFrame == 1 && ImGui::IsAnyItemActive()) {
        set_typing(Typing::yes);
    } else if (typing() == Typing::yes) {
        set_typing(Typing::no);
    }
}

} // namespace

struct Screen::Backend {
    const gpu::Device* device;
    const gpu::Device::Native* native;
    const Window* window;
    std::optional<double> fixed_scale;
    Presenter presenter;
    vk::raii::DescriptorPool pool{nullptr};
    std::pair<float, float> scales{0, 0}; ///< The scales that the fonts were built for; zero at first.
    std::optional<Presenter> projector;

    void start_vulkan() {
        pool = make_font_pool(native->device);
        ImGui_ImplVulkan_InitInfo info{};
        info.Instance = *native->instance;
        info.PhysicalDevice = *native->physical;
        info.Device = *native->device;
        info.QueueFamily = native->queue_family;
        info.Queue = *native->queue;
        info.DescriptorPool = *pool;
        info.MinImageCount = 2;
        info.ImageCount = 2;
#if IMGUI_VERSION_NUM >= 19190
        info.ApiVersion = VK_API_VERSION_1_2;
#endif
#if IMGUI_VERSION_NUM >= 19240
        info.PipelineInfoMain.RenderPass = presenter.render_pass();
        ImGui_ImplVulkan_Init(&info);
#elif IMGUI_VERSION_NUM >= 19030
        info.RenderPass = presenter.render_pass();
        ImGui_ImplVulkan_Init(&info);
#else
        ImGui_ImplVulkan_Init(&info, presenter.render_pass());
#endif
#if IMGUI_VERSION_NUM < 19000
        presenter.run([](vk::CommandBuffer commands) { ImGui_ImplVulkan_CreateFontsTexture(commands); });
        ImGui_ImplVulkan_DestroyFontUploadObjects();
#endif
    }

    void stop_vulkan() const {
        if (scales.first > 0) {
            gpu::wait_until_idle(native->device);
            ImGui_ImplVulkan_Shutdown();
        }
    }

    /// Rebuilds the fonts when the window moves to a monitor with another scale.
    void follow_scale() {
        const std::pair wanted(static_cast<float>(fixed_scale.value_or(window->content_scale())),
                               window->pixel_ratio());
        if (wanted != scales) {
            stop_vulkan();
            scales = {0, 0};
            theme::apply(wanted.first, wanted.second);
            start_vulkan();
            scales = wanted;
        }
    }
};

Screen::Screen(const gpu::Device& device, const Window& window, std::optional<double> scale)
    : backend_(new Backend{&device, &device.native(), &window, scale, Presenter(device, window)}) {
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().ConfigFlags |= ImGuiConfigFlags_NoMouseCursorChange;
    ImGui_ImplGlfw_InitForVulkan(window.handle(), false);
}

Screen::~Screen() {
    set_typing(Typing::no);
    backend_->stop_vulkan();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
}

void Screen::begin_frame(const Events& events) {
    backend_->follow_scale();
    ImGui_ImplVulkan_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    give_to_imgui(events);
    ImGui::NewFrame();
}

void Screen::project(const Window* projector, const gpu::Image& picture, double aspect) {
    const Size pixels = projector != nullptr ? projector->drawable_size() : Size();
    backend_->presenter.set_paced(pixels.area() == 0);
    // On Wayland, a swapchain would wait for ever for the last frame before its window was hidden.
    if (projector == nullptr || !projector->is_visible()) {
        backend_->projector.reset();
    } else if (pixels.area() > 0) {
        std::optional<Presenter>& kept = backend_->projector;
        Presenter& presenter = kept ? *kept : kept.emplace(*backend_->device, *projector);
        const Rectangle place =
            Rectangle{{0, 0}, glm::vec2(pixels.width, pixels.height) / projector->pixel_ratio()}.fitted(
                aspect);
        presenter.present(glm::vec3(0), std::vector<Placement>{{picture, place, place}},
                          [](vk::CommandBuffer) {});
    }
}

void Screen::present(std::span<const Placement> pictures, bool has_panels) {
    ImGui::Render();
    update_typing_state();
    const ImVec4 backdrop = ImGui::ColorConvertU32ToFloat4(has_panels ? theme::panel : IM_COL32_BLACK);
    backend_->presenter.present(
        {backdrop.x, backdrop.y, backdrop.z}, pictures,
        [](vk::CommandBuffer commands) { ImGui_ImplVulkan_RenderDrawData(ImGui::GetDrawData(), commands); });
}

} // namespace fernlight::ui
