#include "render/effect_chain.hpp"

#include <algorithm>
#include <utility>

namespace fernlight {

EffectChain::EffectChain(gpu::KernelLibrary& kernels, const std::vector<const SceneEffect*>& effects)
    : kernels_(&kernels) {
    for (const SceneEffect* effect : effects) {
        slots_.push_back({effect});
    }
}

std::vector<gpu::ShaderName> EffectChain::shaders() {
    std::vector<gpu::ShaderName> names;
    for (const SceneEffect* effect : scene_effects()) {
        names.push_back({effect->shader_file()});
    }
    return names;
}

Crop EffectChain::source_from(std::size_t first, Crop target, const Settings& settings) const {
    for (std::size_t i = slots_.size(); i-- > first;) {
        if (slots_[i].effect->is_on(settings)) {
            target = slots_[i].effect->source_of(target, settings).value_or(target);
        }
    }
    return target;
}

Crop EffectChain::source_of(const Crop& target, const Settings& settings) const {
    return source_from(0, target, settings);
}

EffectChain::Histories EffectChain::histories() const {
    Histories all(slots_.size());
    std::ranges::transform(slots_, all.begin(), &Slot::history);
    return all;
}

void EffectChain::clear_history() {
    for (Slot& slot : slots_) {
        if (slot.effect->history_seconds() != nullptr) {
            slot = {slot.effect};
        }
    }
}

bool EffectChain::begin_frame(const Settings& settings, double time, const Histories& borrowed,
                              const std::optional<Tile>& tile) {
    tile_ = tile;
    const double step = time - std::exchange(time_, time);
    bool uses_history = false;
    for (std::size_t i = 0; i < slots_.size(); ++i) {
        Slot& slot = slots_[i];
        if (slot.effect->history_seconds() == nullptr) {
            continue;
        }
        const bool is_on = slot.effect->is_on(settings);
        const bool borrows = i < borrowed.size() && !borrowed[i].image.empty();
        if (!is_on || step < 0 || (slot.borrows_history && !borrows)) {
            slot = {slot.effect};
        }
        if (borrows) {
            slot.history = borrowed[i];
            slot.borrows_history = true;
        } else if (step > 0 && std::exchange(slot.wrote_next_history, false)) {
            std::swap(slot.history.image, slot.next_history);
            slot.history.age = step;
        } else {
            slot.history.age += step;
        }
        uses_history = uses_history || is_on;
    }
    return uses_history && step != 0;
}

gpu::Image EffectChain::cropped(gpu::Commands& commands, const gpu::Image& canvas, const Tile& tile,
                                gpu::Image& storage) {
    if (tile.source == tile.target) {
        return canvas;
    }
    const glm::ivec2 corner = tile.target.corner - tile.source.corner;
    storage.ensure(kernels_->device(), tile.target.size, canvas.format());
    commands.copy_part(canvas, corner.x, corner.y, storage);
    return storage;
}

void EffectChain::run(gpu::Commands& commands, Slot& slot, const gpu::Image& source, const Tile& tile,
                      const Settings& settings) {
    const bool has_history = !slot.history.image.empty();
    const PushConstants constants = slot.effect->constants(
        settings, {tile.source, tile.target, has_history ? std::optional(slot.history.age) : std::nullopt});
    slot.target.ensure(kernels_->device(), tile.target.size, gpu::Format::rgba16f);
    std::vector<gpu::Binding> bindings{source};
    if (slot.effect->history_seconds() != nullptr) {
        slot.next_history.ensure(kernels_->device(), tile.target.size, gpu::Format::rgba16f);
        slot.wrote_next_history = true;
        bindings.insert(bindings.end(), {has_history ? slot.history.image : source, slot.next_history});
    }
    bindings.emplace_back(slot.target);
    commands.dispatch_bytes(kernels_->get({slot.effect->shader_file()}), tile.target.size, constants.bytes,
                            bindings);
}

gpu::Image EffectChain::apply(gpu::Commands& commands, gpu::Image canvas, const Settings& settings) {
    const Tile whole = tile_.value_or(Tile{{canvas.size()}, {canvas.size()}});
    Crop held = whole.source;
    for (std::size_t i = 0; i < slots_.size(); ++i) {
        Slot& slot = slots_[i];
        if (!slot.effect->is_on(settings)) {
            continue;
        }
        const Crop target = tile_ ? source_from(i + 1, whole.target, settings) : held;
        if (held != target && !slot.effect->source_of(target, settings)) {
            canvas = cropped(commands, canvas, {held, target}, slot.cropped_source);
            held = target;
        }
        run(commands, slot, canvas, {held, target}, settings);
        canvas = slot.target;
        held = target;
    }
    return cropped(commands, canvas, {held, whole.target}, cropped_result_);
}

void EffectChain::warm_up(gpu::Commands& commands, const gpu::Image& canvas) {
    for (Slot& slot : slots_) {
        run(commands, slot, canvas, {{canvas.size()}, {canvas.size()}}, {});
    }
}

} // namespace fernlight
