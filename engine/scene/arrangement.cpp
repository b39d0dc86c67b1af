#include "scene/arrangement.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "scene/attractor/keys.hpp"
#include "scene/modulation/keys.hpp"
#include "scene/modulation/modulator.hpp"
#include "scene/morph_method.hpp"
#include "scene/show/keys.hpp"

#include <functional>

namespace fernlight {
namespace {

using Move = Rearrangement::Move;

/// Returns `path` with the index after `list` changed. Empty if `new_index` returns none.
std::string renumbered(const std::string& path, const std::string& list,
                       const std::function<std::optional<std::size_t>(std::size_t)>& new_index) {
    if (!path.starts_with(list + ".")) {
        return path;
    }
    const std::size_t start = list.size() + 1;
    const std::size_t end = std::min(path.find('.', start), path.size());
    const long long number = parse_integer(path.substr(start, end - start)).value_or(0);
    if (number < 1) {
        return path;
    }
    const std::optional<std::size_t> index = new_index(static_cast<std::size_t>(number - 1));
    return index ? fmt::format("{}.{}{}", list, *index + 1, path.substr(end)) : "";
}

/// Returns an empty path if the move removed the item that `path` names.
std::string path_after(const std::string& path, const Move& move) {
    if (!move.new_list.empty()) {
        return path.starts_with(move.list + ".") ? move.new_list + path.substr(move.list.size()) : path;
    }
    return renumbered(path, move.list, [&](std::size_t i) -> std::optional<std::size_t> {
        if (i == move.from) {
            return move.to;
        }
        if (move.to) {
            return i == move.to ? move.from : i;
        }
        return i > move.from ? i - 1 : i;
    });
}

std::string path_after(std::string path, const std::vector<Move>& moves, const std::string& prefix = "") {
    for (const Move& move : moves) {
        const Move within{prefix + move.list, move.from, move.to,
                          move.new_list.empty() ? "" : prefix + move.new_list};
        path = path_after(path, within);
    }
    return path;
}

/// A modulator whose target was removed gets an empty target.
void retarget_modulators(Scene& scene, const Move& move, Rearrangement& done) {
    done.moves.push_back(move);
    for (Settings& modulator : scene.modulators) {
        const std::string target = modulator.text(keys::modulator.target);
        const std::string moved = path_after(target, move);
        modulator.set(keys::modulator.target, moved);
        if (moved.empty() && !target.empty()) {
            done.dropped.push_back(target);
        }
    }
}

void erase_modulator(Scene& scene, std::size_t index, Rearrangement& done) {
    scene.modulators.erase(scene.modulators.begin() + static_cast<std::ptrdiff_t>(index));
    retarget_modulators(scene, {"modulator", index}, done);
}

void set_cue_targets(Settings& binding, const Value::Table& targets) {
    targets.empty() ? binding.reset(keys::binding.cue_targets)
                    : binding.set(keys::binding.cue_targets, targets);
}

/// Changes, for one cue only, the target of a binding that controls whichever cue is on air.
void retarget_in_cue(const Show& show, std::size_t cue, Settings& binding, const std::string& target) {
    Value::Table targets = binding.get(keys::binding.cue_targets).as<Value::Table>();
    const std::string number = std::to_string(cue + 1);
    std::erase_if(targets, [&](const auto& member) { return member.first == number; });
    if (show.cues.size() == 1) {
        binding.set(keys::binding.target, target);
    } else if (target != binding.text(keys::binding.target)) {
        targets.emplace_back(number, target);
    }
    set_cue_targets(binding, targets);
}

/// Applies `follow` to every binding. Removes those that are left without a target, and returns their old
/// targets.
std::vector<std::string> retarget_bindings(Show& show, const std::function<void(Settings&)>& follow) {
    std::vector<std::string> dropped;
    std::vector<Settings> kept;
    for (Settings binding : show.bindings) {
        const std::string target = binding.text(keys::binding.target);
        follow(binding);
        if (binding.text(keys::binding.target).empty()) {
            dropped.push_back(target);
        } else {
            kept.push_back(std::move(binding));
        }
    }
    show.bindings = std::move(kept);
    return dropped;
}

std::vector<std::string> retarget_after_cue_move(Show& show, const Move& move) {
    return retarget_bindings(show, [&](Settings& binding) {
        binding.set(keys::binding.target, path_after(binding.text(keys::binding.target), move));
        Value::Table targets;
        for (const auto& [number, target] : binding.get(keys::binding.cue_targets).as<Value::Table>()) {
            if (const std::string cue = path_after("cue." + number, move); !cue.empty()) {
                targets.emplace_back(cue.substr(cue.find('.') + 1), target);
            }
        }
        set_cue_targets(binding, targets);
    });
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
    for (Settings& modulator : modulators) {
        modulator.set(keys::modulator.target,
                      renumbered(modulator.text(keys::modulator.target), "layer",
                                 [&](std::size_t i) { return i + scene.layers.size(); }));
    }
    scene.layers.insert(scene.layers.end(), other.layers.begin(), other.layers.end());
    scene.modulators.insert(scene.modulators.end(), modulators.begin(), modulators.end());
}

void duplicate_layer(Scene& scene, std::size_t index) { add_layers(scene, {{}, {scene.layers[index]}}); }

Rearrangement swap_layers(Scene& scene, std::size_t a, std::size_t b) {
    std::swap(scene.layers[a], scene.layers[b]);
    return follow_move(scene, {"layer", a, b});
}

Rearrangement remove_layer(Scene& scene, std::size_t index) {
    if (scene.layers.size() == 1) {
        fail("a scene needs a layer");
    }
    scene.layers.erase(scene.layers.begin() + static_cast<std::ptrdiff_t>(index));
    return follow_move(scene, {"layer", index});
}

Rearrangement remove_modulator(Scene& scene, std::size_t index) {
    Rearrangement done;
    erase_modulator(scene, index, done);
    return drop_orphaned_modulators(scene, std::move(done));
}

Rearrangement follow_move(Scene& scene, const Move& move) {
    Rearrangement done;
    retarget_modulators(scene, move, done);
    return drop_orphaned_modulators(scene, std::move(done));
}

Rearrangement follow_removed_map(Scene& scene, std::size_t layer, std::size_t node, std::size_t map) {
    const std::string within = is_morph(scene.layers[layer]) ? fmt::format("nodes.{}.", node + 1) : "";
    Rearrangement done;
    for (const Parameter* list : {&keys::ifs.maps, &keys::ifs.colors, &keys::ifs.xforms}) {
        retarget_modulators(scene, {fmt::format("layer.{}.{}{}", layer + 1, within, list->key), map}, done);
    }
    return drop_orphaned_modulators(scene, std::move(done));
}

Rearrangement follow_into_first_node(Scene& scene, std::size_t layer) {
    Rearrangement done;
    for (const std::string_view list : {"maps", "colors", "xforms", "final", "generator", "initiator"}) {
        retarget_modulators(scene,
                            {.list = fmt::format("layer.{}.{}", layer + 1, list),
                             .new_list = fmt::format("layer.{}.nodes.1.{}", layer + 1, list)},
                            done);
    }
    return drop_orphaned_modulators(scene, std::move(done));
}

Rearrangement drop_orphaned_modulators(Scene& scene, Rearrangement done) {
    for (std::size_t i = 0; i < scene.modulators.size();) {
        if (has_target(scene, scene.modulators[i])) {
            ++i;
            continue;
        }
        if (const std::string target = scene.modulators[i].text(keys::modulator.target); !target.empty()) {
            done.dropped.push_back(target);
        }
        erase_modulator(scene, i, done);
        i = 0; // An earlier modulator may have targeted the removed one.
    }
    return done;
}

std::vector<std::string> follow_moves(Show& show, std::size_t cue, const Rearrangement& done) {
    if (done.moves.empty()) {
        return {};
    }
    return retarget_bindings(show, [&](Settings& binding) {
        const std::string target = target_in_cue(binding, cue + 1);
        if (target.starts_with("cue.")) {
            binding.set(keys::binding.target,
                        path_after(target, done.moves, fmt::format("cue.{}.", cue + 1)));
        } else if (const std::string moved = path_after(target, done.moves); moved != target) {
            retarget_in_cue(show, cue, binding, moved);
        }
    });
}

void swap_cues(Show& show, std::size_t a, std::size_t b) {
    std::swap(show.cues[a], show.cues[b]);
    retarget_after_cue_move(show, {"cue", a, b});
}

std::vector<std::string> remove_cue(Show& show, std::size_t index) {
    show.cues.erase(show.cues.begin() + static_cast<std::ptrdiff_t>(index));
    return retarget_after_cue_move(show, {"cue", index});
}

} // namespace fernlight
