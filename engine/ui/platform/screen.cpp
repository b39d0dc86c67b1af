#include "ui/platform/screen.hpp"

#include "ui/platform/presenter.hpp"
#include "ui/theme.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_vulkan.h>
#include <imgui.h>

#include <algorithm>
#include <deque>
#include <utility>

namespace fernlight::ui {
namespace {

vk::raii::DescriptorPool make_font_pool(const vk::raii::Device& device) {
    constexpr std::uint32_t sets = 16;
    const vk::DescriptorPoolSize size(vk::DescriptorType::eCombinedImageSampler, sets);
    return device.createDescriptorPool({vk::DescriptorPoolCreateFlagBits::eFreeDescriptorSet, sets, size});
}

} // namespace

struct Screen::Backend {
    const gpu::Device* device;
    const gpu::Device::Native* native;
    const Window* window;
    std::optional<double> fixed_scale;
    Presenter presenter;
    vk::raii::DescriptorPool pool{nullptr};
    std::pair<float, float> scales{0, 0}; ///< Those that the fonts were made for; zero until then.
    std::vector<KeyPress> held_keys;
    std::deque<KeyPress> waiting_keys;
    std::vector<ImWchar> waiting_text;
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

    /// Makes the fonts again when the window moves to a monitor of another scale.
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

    /// Before 1.87, a key that goes down and up between two frames is never seen, and all the input of a
    /// frame shares one Ctrl, so that a typed A before Ctrl+S selects all. This holds each key for a frame,
    /// and gives those with Ctrl frames of their own.
    void hold_keys([[maybe_unused]] const std::vector<KeyPress>& pressed) {
#if IMGUI_VERSION_NUM < 18700
        ImGuiIO& io = ImGui::GetIO();
        const auto is_down = [&](int key) { return glfwGetKey(window->handle(), key) == GLFW_PRESS; };
        for (const KeyPress& press : std::exchange(held_keys, {})) {
            io.KeysDown[press.physical] = is_down(press.physical);
        }
        io.KeyCtrl = is_down(GLFW_KEY_LEFT_CONTROL) || is_down(GLFW_KEY_RIGHT_CONTROL);
        std::ranges::copy_if(pressed, std::back_inserter(waiting_keys),
                             [](const KeyPress& press) { return press.physical < GLFW_KEY_LEFT_SHIFT; });
        const bool clicks =
            io.MouseDown[ImGuiMouseButton_Left] && io.MouseDownDuration[ImGuiMouseButton_Left] < 0;
        while (!clicks && !waiting_keys.empty() &&
               (held_keys.empty() || waiting_keys.front().control == io.KeyCtrl)) {
            io.KeyCtrl = held_keys.emplace_back(waiting_keys.front()).control;
            waiting_keys.pop_front();
        }
        for (const KeyPress& press : waiting_keys) {
            io.KeysDown[press.physical] = false;
        }
        for (const KeyPress& press : held_keys) {
            io.KeysDown[press.physical] = true;
        }
        waiting_text.insert(waiting_text.end(), io.InputQueueCharacters.begin(),
                            io.InputQueueCharacters.end());
        io.InputQueueCharacters.clear();
        if (!io.KeyCtrl || io.KeyAlt) {
            for (const ImWchar letter : std::exchange(waiting_text, {})) {
                io.AddInputCharacter(letter);
            }
        }
#endif
    }
};

Screen::Screen(const gpu::Device& device, const Window& window, std::optional<double> scale)
    : backend_(new Backend{&device, &device.native(), &window, scale, Presenter(device, window)}) {
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().ConfigFlags |= ImGuiConfigFlags_NoMouseCursorChange;
    ImGui_ImplGlfw_InitForVulkan(window.handle(), true);
}

Screen::~Screen() {
    backend_->stop_vulkan();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
}

void Screen::begin_frame(const Events& events) {
    backend_->follow_scale();
    ImGui_ImplVulkan_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    backend_->hold_keys(events.keys);
    ImGui::NewFrame();
}

void Screen::project(const Window* projector, const gpu::Image& picture, double aspect) {
    const Size pixels = projector != nullptr ? projector->drawable_size() : Size();
    backend_->presenter.set_paced(pixels.area() == 0);
    if (projector == nullptr) {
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
    const ImVec4 backdrop = ImGui::ColorConvertU32ToFloat4(has_panels ? theme::panel : IM_COL32_BLACK);
    backend_->presenter.present(
        {backdrop.x, backdrop.y, backdrop.z}, pictures,
        [](vk::CommandBuffer commands) { ImGui_ImplVulkan_RenderDrawData(ImGui::GetDrawData(), commands); });
}

} // namespace fernlight::ui
