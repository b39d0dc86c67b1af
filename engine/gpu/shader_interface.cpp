#include "gpu/shader_interface.hpp"

#include "core/error.hpp"

#include <spirv_cross_c.h>

#include <map>
#include <memory>
#include <span>

namespace fernlight::gpu {
namespace {

Slot sampled_slot(spvc_compiler module, const spvc_reflected_resource& resource) {
    const spvc_type type = spvc_compiler_get_type_handle(module, resource.base_type_id);
    if (spvc_type_get_image_dimension(type) != SpvDimBuffer) {
        return Slot::sampled_image;
    }
    const spvc_type texel = spvc_compiler_get_type_handle(module, spvc_type_get_image_sampled_type(type));
    return spvc_type_get_basetype(texel) == SPVC_BASETYPE_FP32 ? Slot::texel_buffer : Slot::word_buffer;
}

} // namespace

void reflect(CompiledShader& shader) {
    spvc_context context = nullptr;
    const auto check = [](spvc_result result) {
        if (result != SPVC_SUCCESS) {
            fail("cannot read the shader's interface");
        }
    };
    check(spvc_context_create(&context));
    const std::unique_ptr<spvc_context_s, void (*)(spvc_context)> owner(context, spvc_context_destroy);
    spvc_parsed_ir parsed = nullptr;
    spvc_compiler module = nullptr;
    spvc_resources resources = nullptr;
    check(spvc_context_parse_spirv(context, shader.spirv.data(), shader.spirv.size(), &parsed));
    check(spvc_context_create_compiler(context, SPVC_BACKEND_NONE, parsed, SPVC_CAPTURE_MODE_COPY, &module));
    check(spvc_compiler_create_shader_resources(module, &resources));

    const auto resources_of = [&](spvc_resource_type type) {
        const spvc_reflected_resource* first = nullptr;
        std::size_t count = 0;
        check(spvc_resources_get_resource_list_for_type(resources, type, &first, &count));
        return std::span(first, count);
    };
    std::map<unsigned, Slot> slots;
    for (const auto& [type, slot] : {std::pair{SPVC_RESOURCE_TYPE_STORAGE_BUFFER, Slot::storage_buffer},
                                     {SPVC_RESOURCE_TYPE_UNIFORM_BUFFER, Slot::uniform_buffer},
                                     {SPVC_RESOURCE_TYPE_STORAGE_IMAGE, Slot::storage_image},
                                     {SPVC_RESOURCE_TYPE_SAMPLED_IMAGE, Slot::sampled_image}}) {
        for (const spvc_reflected_resource& resource : resources_of(type)) {
            if (spvc_compiler_get_decoration(module, resource.id, SpvDecorationDescriptorSet) != 0) {
                fail("'{}' must be in descriptor set 0", resource.name);
            }
            slots[spvc_compiler_get_decoration(module, resource.id, SpvDecorationBinding)] =
                slot == Slot::sampled_image ? sampled_slot(module, resource) : slot;
        }
    }
    for (const auto& [binding, slot] : slots) {
        if (binding != shader.interface.slots.size()) {
            fail("bindings must count up from 0, but {} is missing", shader.interface.slots.size());
        }
        shader.interface.slots.push_back(slot);
    }
    for (const spvc_reflected_resource& block : resources_of(SPVC_RESOURCE_TYPE_PUSH_CONSTANT)) {
        check(spvc_compiler_get_declared_struct_size(
            module, spvc_compiler_get_type_handle(module, block.base_type_id),
            &shader.interface.constant_bytes));
    }
    const auto local_size = [&](unsigned axis) {
        return static_cast<int>(
            spvc_compiler_get_execution_mode_argument_by_index(module, SpvExecutionModeLocalSize, axis));
    };
    shader.workgroup = {local_size(0), local_size(1)};
}

} // namespace fernlight::gpu
