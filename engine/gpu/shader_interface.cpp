#include "gpu/shader_interface.hpp"

#include "core/error.hpp"

#include <spirv_cross_c.h>

#include <map>
#include <memory>
#include <span>

namespace fernlight::gpu {
namespace {

void check_reflection(spvc_result result) {
    if (result != SPVC_SUCCESS) {
        fail("cannot read the shader's interface");
    }
}

/// A SPIR-V module, parsed by SPIRV-Cross.
class ParsedModule {
public:
    explicit ParsedModule(const std::vector<std::uint32_t>& spirv) {
        spvc_context context = nullptr;
        check_reflection(spvc_context_create(&context));
        context_.reset(context);
        spvc_parsed_ir parsed = nullptr;
        check_reflection(spvc_context_parse_spirv(context, spirv.data(), spirv.size(), &parsed));
        check_reflection(spvc_context_create_compiler(context, SPVC_BACKEND_NONE, parsed,
                                                      SPVC_CAPTURE_MODE_COPY, &compiler_));
        check_reflection(spvc_compiler_create_shader_resources(compiler_, &resources_));
    }

    spvc_compiler compiler() const { return compiler_; }
    spvc_type type(spvc_type_id id) const { return spvc_compiler_get_type_handle(compiler_, id); }
    spvc_basetype texel_type(spvc_type image) const {
        return spvc_type_get_basetype(type(spvc_type_get_image_sampled_type(image)));
    }
    unsigned decoration(const spvc_reflected_resource& resource, SpvDecoration which) const {
        return spvc_compiler_get_decoration(compiler_, resource.id, which);
    }
    std::span<const spvc_reflected_resource> resources(spvc_resource_type kind) const {
        const spvc_reflected_resource* first = nullptr;
        std::size_t count = 0;
        check_reflection(spvc_resources_get_resource_list_for_type(resources_, kind, &first, &count));
        return {first, count};
    }

private:
    std::unique_ptr<spvc_context_s, void (*)(spvc_context)> context_{nullptr, spvc_context_destroy};
    spvc_compiler compiler_ = nullptr;
    spvc_resources resources_ = nullptr;
};

Slot sampled_slot(const ParsedModule& module, const spvc_reflected_resource& resource) {
    const spvc_type type = module.type(resource.base_type_id);
    if (spvc_type_get_image_dimension(type) != SpvDimBuffer) {
        return Slot::sampled_image;
    }
    return module.texel_type(type) == SPVC_BASETYPE_FP32 ? Slot::texel_buffer : Slot::word_buffer;
}

/// Lists the offset and the type of each scalar, so that it does not matter how they are grouped. An array or
/// a matrix is listed by its first element or column.
std::string describe_scalars(const ParsedModule& module, spvc_type type, unsigned offset) {
    std::string text;
    if (const spvc_basetype scalar = spvc_type_get_basetype(type); scalar != SPVC_BASETYPE_STRUCT) {
        for (unsigned i = 0; i < spvc_type_get_vector_size(type); ++i) {
            text += fmt::format(" {}:{}", offset + i * spvc_type_get_bit_width(type) / 8,
                                static_cast<int>(scalar));
        }
        return text;
    }
    for (unsigned i = 0; i < spvc_type_get_num_member_types(type); ++i) {
        unsigned member_offset = 0;
        check_reflection(spvc_compiler_type_struct_member_offset(module.compiler(), type, i, &member_offset));
        text +=
            describe_scalars(module, module.type(spvc_type_get_member_type(type, i)), offset + member_offset);
    }
    return text;
}

} // namespace

void reflect(CompiledShader& shader) {
    const ParsedModule module(shader.spirv);
    std::map<unsigned, Slot> slots;
    for (const auto& [type, slot] : {std::pair{SPVC_RESOURCE_TYPE_STORAGE_BUFFER, Slot::storage_buffer},
                                     {SPVC_RESOURCE_TYPE_UNIFORM_BUFFER, Slot::uniform_buffer},
                                     {SPVC_RESOURCE_TYPE_STORAGE_IMAGE, Slot::storage_image},
                                     {SPVC_RESOURCE_TYPE_SAMPLED_IMAGE, Slot::sampled_image}}) {
        for (const spvc_reflected_resource& resource : module.resources(type)) {
            if (module.decoration(resource, SpvDecorationDescriptorSet) != 0) {
                fail("'{}' must be in descriptor set 0", resource.name);
            }
            slots[module.decoration(resource, SpvDecorationBinding)] =
                slot == Slot::sampled_image ? sampled_slot(module, resource) : slot;
        }
    }
    for (const auto& [binding, slot] : slots) {
        if (binding != shader.interface.slots.size()) {
            fail("bindings must count up from 0, but {} is missing", shader.interface.slots.size());
        }
        shader.interface.slots.push_back(slot);
    }
    for (const spvc_reflected_resource& block : module.resources(SPVC_RESOURCE_TYPE_PUSH_CONSTANT)) {
        check_reflection(spvc_compiler_get_declared_struct_size(
            module.compiler(), module.type(block.base_type_id), &shader.interface.constant_bytes));
    }
    const auto local_size = [&](unsigned axis) {
        return static_cast<int>(spvc_compiler_get_execution_mode_argument_by_index(
            module.compiler(), SpvExecutionModeLocalSize, axis));
    };
    shader.workgroup = {local_size(0), local_size(1)};
}

std::string describe_layout(const CompiledShader& shader) {
    const ParsedModule module(shader.spirv);
    std::map<std::size_t, std::string> images;
    for (const spvc_resource_type kind :
         {SPVC_RESOURCE_TYPE_STORAGE_IMAGE, SPVC_RESOURCE_TYPE_SAMPLED_IMAGE}) {
        for (const spvc_reflected_resource& image : module.resources(kind)) {
            const spvc_type type = module.type(image.base_type_id);
            images[module.decoration(image, SpvDecorationBinding)] = fmt::format(
                ", dimension {}, texel {}, format {}", static_cast<int>(spvc_type_get_image_dimension(type)),
                static_cast<int>(module.texel_type(type)),
                static_cast<int>(spvc_type_get_image_storage_format(type)));
        }
    }
    std::string text;
    for (std::size_t i = 0; i < shader.interface.slots.size(); ++i) {
        text +=
            fmt::format("binding {}: kind {}{}\n", i, static_cast<int>(shader.interface.slots[i]), images[i]);
    }
    text += fmt::format("{} bytes of push constants:", shader.interface.constant_bytes);
    for (const spvc_reflected_resource& block : module.resources(SPVC_RESOURCE_TYPE_PUSH_CONSTANT)) {
        text += describe_scalars(module, module.type(block.base_type_id), 0);
    }
    return text;
}

} // namespace fernlight::gpu
