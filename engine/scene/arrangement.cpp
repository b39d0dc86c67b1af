#include "scene/arrangement.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "scene/modulation/keys.hpp"
#include "scene/modulation/modulator.hpp"

#include <functional>

namespace fernlight {
namespace {

constexpr std::size_t nowhere = 1'000'000;

/// Changes the index in every target that starts with `owner`. It serves bindings too, whose key is the same.
void renumber(std::vector<Settings>& modulators, std::string_view owner,
              const std::function<std::size_t(std::size_t)>& new_index) {
    for (Settings& modulator : modulators) {
        const std::string target = modulator.text(keys::modulator.target);
        std::vector<std::string_view> parts = split(target, '.');
        if (parts.size() > 1 && parts[0] == owner) {
            const std::string number = std::to_string(
                1 + new_index(static_cast<std::size_t>(parse_integer(parts[1]).value_or(1) - 1)));
            parts[1] = number;
            modulator.set(keys::modulator.target, join(parts, "."));
        }
    }
}

auto without(std::size_t removed) {
    return [removed](std::size_t i) {
        return i == removed ? nowhere : i - static_cast<std::size_t>(i > removed);
    };
}

auto swapping(std::size_t a, std::size_t b) {
    return [a, b](std::size_t i) { return i == a || i == b ? a + b - i : i; };
}

void close_gap(Scene& scene, std::string_view owner, std::size_t removed) {
    renumber(scene.modulators, owner, without(removed));
    drop_stranded_modulators(scene);
}

} // namespace

void add_layers(Scene& scene, const Scene& other) {
    std::vector<Settings> modulators = other.modulators;
    std::erase_if(modulators, [](const Settings& one) {
        return !one.text(keys::modulator.target).starts_with("layer.");
    });
    if (scene.layers.size() + other.layers.size() > max_layers ||
        scene.modulators.size() + modulators.size() > max_modulators) {
        fail("a scene has at most {} layers and {} modulators", max_layers, max_modulators);
    }
    renumber(modulators, "layer", [&](std::size_t i) { return i + scene.layers.size(); });
    scene.layers.insert(scene.layers.end(), other.layers.begin(), other.layers.end());
    scene.modulators.insert(scene.modulators.end(), modulators.begin(), modulators.end());
}

void duplicate_layer(Scene& scene, std::size_t index) { add_layers(scene, {{}, {scene.layers[index]}}); }

void swap_layers(Scene& scene, std::size_t a, std::size_t b) {
    std::swap(scene.layers[a], scene.layers[b]);
    renumber(scene.modulators, "layer", swapping(a, b));
}

void remove_layer(Scene& scene, std::size_t index) {
    if (scene.layers.size() == 1) {
        fail("a scene needs a layer");
    }
    scene.layers.erase(scene.layers.begin() + static_cast<std::ptrdiff_t>(index));
    close_gap(scene, "layer", index);
}

void remove_modulator(Scene& scene, std::size_t index) {
    scene.modulators.erase(scene.modulators.begin() + static_cast<std::ptrdiff_t>(index));
    close_gap(scene, "modulator", index);
}

void swap_cues(Show& show, std::size_t a, std::size_t b) {
    std::swap(show.cues[a], show.cues[b]);
    renumber(show.bindings, "cue", swapping(a, b));
}

void remove_cue(Show& show, std::size_t index) {
    show.cues.erase(show.cues.begin() + static_cast<std::ptrdiff_t>(index));
    renumber(show.bindings, "cue", without(index));
    std::erase_if(show.bindings, [](const Settings& binding) {
        return binding.text(keys::modulator.target).starts_with(fmt::format("cue.{}", nowhere + 1));
    });
}

} // namespace fernlight
