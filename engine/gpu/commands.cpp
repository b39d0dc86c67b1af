#include "gpu/commands.hpp"

#include "core/error.hpp"
#include "core/log.hpp"
#include "core/stopwatch.hpp"
#include "gpu/native.hpp"

#include <array>
#include <cstring>
#include <numeric>
#include <utility>

namespace fernlight::gpu {

enum class Use : std::uint8_t { read, write };

namespace {

using Access = vk::AccessFlagBits;
using Stage = vk::PipelineStageFlagBits;

constexpr vk::ImageLayout general = vk::ImageLayout::eGeneral;
constexpr vk::PipelineStageFlags work_stages = Stage::eComputeShader | Stage::eTransfer;
constexpr vk::AccessFlags work_writes = Access::eShaderWrite | Access::eTransferWrite;
constexpr vk::AccessFlags work_accesses =
    work_writes | Access::eShaderRead | Access::eUniformRead | Access::eTransferRead;

Use use_in(Slot slot) {
    return slot == Slot::storage_buffer || slot == Slot::storage_image ? Use::write : Use::read;
}

constexpr std::uint32_t dispatches_per_batch = 256;
constexpr std::uint32_t bindings_per_dispatch = 12;

vk::raii::DescriptorPool make_descriptor_pool(const vk::raii::Device& device) {
    std::vector<vk::DescriptorPoolSize> sizes;
    for (const Slot slot : {Slot::storage_buffer, Slot::uniform_buffer, Slot::texel_buffer,
                            Slot::storage_image, Slot::sampled_image}) {
        sizes.emplace_back(descriptor_type(slot), dispatches_per_batch * bindings_per_dispatch);
    }
    return device.createDescriptorPool({{}, dispatches_per_batch, sizes});
}

vk::BufferImageCopy all_pixels(const Image& image) {
    const auto [width, height] = image.size();
    return {0,          0,  0,
            only_layer, {}, {static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height), 1}};
}

std::uint32_t groups_for(int threads, int workgroup) {
    return static_cast<std::uint32_t>((threads + workgroup - 1) / workgroup);
}

void check_fit(const ShaderInterface& interface, std::size_t constant_bytes,
               std::span<const Binding> bindings) {
    const auto fits = [](Slot slot, const Binding& binding) {
        return (slot == Slot::storage_image || slot == Slot::sampled_image) == (binding.image != nullptr);
    };
    if (interface.constant_bytes != constant_bytes || bindings.size() > bindings_per_dispatch ||
        !std::ranges::equal(interface.slots, bindings, fits)) {
        fail("a shader's bindings or push constants differ from those that the program supplies");
    }
}

} // namespace

/// One command buffer. It keeps its resources alive until the device has run it.
class Commands::Batch {
public:
    explicit Batch(const Device::Native& native)
        : native_(&native), pool_(native.device.createCommandPool(
                                {vk::CommandPoolCreateFlagBits::eTransient, native.queue_family})),
          commands_(make_command_buffer(native.device, pool_)),
          descriptors_(make_descriptor_pool(native.device)), done_(native.device.createFence({})) {}

    bool full() const { return sets_ == dispatches_per_batch; }

    /// Returns the command buffer for the next command, after adding a barrier if one is needed. First call
    /// `use` for every resource of that command. No barrier is needed between commands that share no
    /// resource, or that only read the resources that they share.
    const vk::raii::CommandBuffer& next() {
        const auto conflicts = [&](const ResourceUse& current) {
            return std::ranges::any_of(since_barrier_, [&](const ResourceUse& earlier) {
                return earlier.resource == current.resource &&
                       (earlier.use == Use::write || current.use == Use::write);
            });
        };
        if (since_barrier_.empty() || std::ranges::any_of(next_uses_, conflicts)) {
            barrier(work_stages, work_accesses);
            since_barrier_.clear();
        }
        std::ranges::copy(std::exchange(next_uses_, {}), std::back_inserter(since_barrier_));
        return commands_;
    }

    void make_visible_to_host() { barrier(Stage::eHost, Access::eHostRead); }

    vk::Buffer use(const Buffer& buffer, Use how) {
        in_use_.push_back(buffer.native());
        next_uses_.push_back({buffer.native().get(), how});
        return *buffer.native()->buffer;
    }

    vk::Image use(const Image& image, Use how) {
        next_uses_.push_back({image.native().get(), how});
        Image::Native& native = *image.native();
        in_use_.push_back(image.native());
        if (!std::exchange(native.in_general_layout, true)) {
            begin();
            commands_.pipelineBarrier(Stage::eTopOfPipe, work_stages, {}, {}, {},
                                      vk::ImageMemoryBarrier({}, work_accesses, vk::ImageLayout::eUndefined,
                                                             general, VK_QUEUE_FAMILY_IGNORED,
                                                             VK_QUEUE_FAMILY_IGNORED, *native.image,
                                                             whole_image));
        }
        return *native.image;
    }

    vk::DescriptorSet bind(const Kernel& kernel, std::span<const Binding> bindings) {
        in_use_.push_back(kernel.native());
        ++sets_;
        // The pool is reset as a whole, so the set must not free itself.
        const vk::DescriptorSet set =
            native_->device.allocateDescriptorSets({*descriptors_, *kernel.native()->set_layout})[0]
                .release();
        std::array<vk::DescriptorBufferInfo, bindings_per_dispatch> buffers;
        std::array<vk::DescriptorImageInfo, bindings_per_dispatch> images;
        std::vector<vk::WriteDescriptorSet> writes;
        for (std::uint32_t i = 0; i < bindings.size(); ++i) {
            const Slot slot = kernel.interface().slots[i];
            if (const Image* image = bindings[i].image) {
                use(*image, use_in(slot));
                const bool filters = image->format() <= Format::rgba16f;
                images[i] = {filters ? *native_->bilinear : *native_->nearest, *image->native()->view,
                             general};
            } else {
                buffers[i].setBuffer(use(*bindings[i].buffer, use_in(slot))).setRange(VK_WHOLE_SIZE);
            }

            writes.emplace_back(set, i, 0, 1, descriptor_type(slot), &images[i], &buffers[i],
                                descriptor_type(slot) == vk::DescriptorType::eUniformTexelBuffer
                                    ? &texel_view(*bindings[i].buffer, slot)
                                    : nullptr);
        }
        native_->device.updateDescriptorSets(writes, {});
        return set;
    }

    void submit() {
        if (std::exchange(open_, false)) {
            commands_.end();
            native_->queue.submit(vk::SubmitInfo({}, {}, *commands_), *done_);
            submitted_ = true;
            since_barrier_.clear();
        }
    }

    void wait() {
        if (std::exchange(submitted_, false)) {
            wait_for(native_->device, done_);
            native_->device.resetFences(*done_);
            pool_.reset();
            descriptors_.reset();
            sets_ = 0;
            in_use_.clear();
        }
    }

private:
    struct ResourceUse {
        const void* resource;
        Use use;
    };

    const vk::BufferView& texel_view(const Buffer& buffer, Slot slot) const {
        Buffer::Native& native = *buffer.native();
        if (!native.views.contains(slot)) {
            if (buffer.bytes() / (2 * sizeof(float)) > native_->info.max_texels) {
                fail("{} reads at most {} cells from a buffer; choose a smaller size", native_->info.name,
                     native_->info.max_texels);
            }
            const vk::Format format =
                slot == Slot::word_buffer ? vk::Format::eR32G32Uint : vk::Format::eR32G32Sfloat;
            native.views.emplace(
                slot, native_->device.createBufferView({{}, *native.buffer, format, 0, VK_WHOLE_SIZE}));
        }
        return *native.views.at(slot);
    }

    void begin() {
        if (!std::exchange(open_, true)) {
            commands_.begin({vk::CommandBufferUsageFlagBits::eOneTimeSubmit});
        }
    }

    void barrier(vk::PipelineStageFlags stages, vk::AccessFlags accesses) {
        begin();
        commands_.pipelineBarrier(work_stages, stages, {}, vk::MemoryBarrier(work_writes, accesses), {}, {});
    }

    const Device::Native* native_;
    std::vector<std::shared_ptr<void>> in_use_;
    std::vector<ResourceUse> next_uses_;
    /// Empty before the first command, whose barrier conflicts for all earlier batches.
    std::vector<ResourceUse> since_barrier_;
    vk::raii::CommandPool pool_;
    vk::raii::CommandBuffer commands_;
    vk::raii::DescriptorPool descriptors_;
    vk::raii::Fence done_;
    std::uint32_t sets_ = 0;
    bool open_ = false;
    bool submitted_ = false;
};

Commands::Commands(const Device& device)
    : device_(&device), recording_(std::make_unique<Batch>(device.native())),
      running_(std::make_unique<Batch>(device.native())) {}

Commands::~Commands() {
    wait_until_idle(device_->native().device);
    for (const auto& [file, seconds] : profile_) {
        const double total_ms = 1000 * std::accumulate(seconds.begin(), seconds.end(), 0.0);
        log::info(fmt::format("{:<18} {:>6} dispatches {:>10.1f} ms in all, {:>8.1f} ms the first", file,
                              seconds.size(), total_ms, 1000 * seconds.front()));
    }
}

void Commands::dispatch_bytes(const Kernel& kernel, Size threads, std::span<const std::byte> constants,
                              std::span<const Binding> bindings) {
    check_fit(kernel.interface(), constants.size(), bindings);
    const bool timed = device_->native().profile;
    if (timed) {
        finish();
    } else if (recording_->full()) {
        submit();
    }
    const vk::DescriptorSet set = recording_->bind(kernel, bindings);
    const vk::PipelineLayout layout = *kernel.native()->layout;
    const vk::raii::CommandBuffer& commands = recording_->next();
    commands.bindPipeline(vk::PipelineBindPoint::eCompute, *kernel.native()->pipeline);
    commands.bindDescriptorSets(vk::PipelineBindPoint::eCompute, layout, 0, set, {});
    if (!constants.empty()) {
        commands.pushConstants<std::byte>(layout, vk::ShaderStageFlagBits::eCompute, 0,
                                          {static_cast<std::uint32_t>(constants.size()), constants.data()});
    }
    commands.dispatch(groups_for(threads.width, kernel.workgroup().width),
                      groups_for(threads.height, kernel.workgroup().height), 1);
    if (timed) {
        const Stopwatch watch;
        finish();
        profile_[kernel.file()].push_back(watch.seconds());
    }
}

void Commands::clear(const Buffer& buffer) {
    const vk::Buffer target = recording_->use(buffer, Use::write);
    recording_->next().fillBuffer(target, 0, VK_WHOLE_SIZE, 0);
}

void Commands::clear(const Image& image) {
    const vk::Image target = recording_->use(image, Use::write);
    recording_->next().clearColorImage(target, general, vk::ClearColorValue(), whole_image);
}

void Commands::copy_part(const Image& source, int left, int top, const Image& target) {
    const vk::Image from = recording_->use(source, Use::read);
    const vk::Image to = recording_->use(target, Use::write);
    recording_->next().copyImage(
        from, general, to, general,
        vk::ImageCopy(only_layer, {left, top, 0}, only_layer, {}, all_pixels(target).imageExtent));
}

void Commands::copy(const Image& source, const Image& target) {
    if (source.size() == target.size() && source.format() == target.format()) {
        copy_part(source, 0, 0, target);
        return;
    }
    const vk::Image from = recording_->use(source, Use::read);
    const vk::Image to = recording_->use(target, Use::write);
    const auto corners = [](const Image& image) {
        return std::array{vk::Offset3D(), vk::Offset3D(image.size().width, image.size().height, 1)};
    };
    recording_->next().blitImage(from, general, to, general,
                                 vk::ImageBlit(only_layer, corners(source), only_layer, corners(target)),
                                 vk::Filter::eLinear);
}

void Commands::upload_bytes(const Buffer& buffer, std::span<const std::byte> bytes) {
    constexpr std::size_t largest_update = 65536;
    for (std::size_t start = 0; start < bytes.size(); start += largest_update) {
        const auto count = static_cast<std::uint32_t>(std::min(largest_update, bytes.size() - start));
        const vk::Buffer target = recording_->use(buffer, Use::write);
        recording_->next().updateBuffer<std::byte>(target, start, {count, &bytes[start]});
    }
}

void Commands::upload_bytes(const Image& image, std::span<const std::byte> bytes) {
    const Buffer source(*device_, bytes_of(image), Memory::host);
    std::memcpy(source.native()->mapped, bytes.data(), std::min(bytes.size(), source.bytes()));
    const vk::Image target = recording_->use(image, Use::write);
    const vk::Buffer from = recording_->use(source, Use::read);
    recording_->next().copyBufferToImage(from, target, general, all_pixels(image));
}

const Buffer& Commands::staging(std::size_t bytes) {
    if (staging_.bytes() < bytes) {
        staging_ = Buffer(*device_, bytes, Memory::host);
    }
    return staging_;
}

void Commands::download_bytes(const Buffer& buffer, std::span<std::byte> bytes) {
    const vk::Buffer target = recording_->use(staging(bytes.size()), Use::write);
    const vk::Buffer source = recording_->use(buffer, Use::read);
    recording_->next().copyBuffer(source, target, vk::BufferCopy(0, 0, bytes.size()));
    recording_->make_visible_to_host();
    finish();
    std::memcpy(bytes.data(), staging_.native()->mapped, bytes.size());
}

void Commands::download_bytes(const Image& image, std::span<std::byte> bytes) {
    const vk::Buffer target = recording_->use(staging(bytes_of(image)), Use::write);
    const vk::Image source = recording_->use(image, Use::read);
    recording_->next().copyImageToBuffer(source, general, target, all_pixels(image));
    recording_->make_visible_to_host();
    finish();
    std::memcpy(bytes.data(), staging_.native()->mapped, bytes.size());
}

void Commands::submit() {
    recording_->submit();
    std::swap(recording_, running_);
    recording_->wait();
}

void Commands::finish() {
    submit();
    running_->wait();
}

} // namespace fernlight::gpu
