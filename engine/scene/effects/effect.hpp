#pragma once

#include "core/parameter.hpp"
#include "models/geometry/crop.hpp"

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace fernlight {

/// The bytes of a shader's push constants.
struct PushConstants {
    template <typename Constants>
    PushConstants(const Constants& constants) {
        const auto view = std::as_bytes(std::span(&constants, 1));
        bytes.assign(view.begin(), view.end());
    }

    std::vector<std::byte> bytes;
};

/// Describes one run of an effect's shader.
struct EffectPass {
    Crop source; ///< The part of the picture that the source image holds.
    Crop target; ///< The part to write. Both are the whole picture, unless it is drawn in tiles.
    /// The age in seconds of the history image; absent if there is none yet.
    std::optional<double> history_age;
};

/// A shader pass over a whole scene, after its layers are composited. This class holds the effect's keys and
/// arithmetic, and needs no device; `EffectChain` runs it.
///
/// The shader's bindings are the source and the target, both premultiplied linear light. An effect with
/// history has four: the source, the previous frame's history, this frame's history, and the target.
class SceneEffect {
public:
    SceneEffect() = default;
    virtual ~SceneEffect() = default;
    SceneEffect(const SceneEffect&) = delete;
    SceneEffect& operator=(const SceneEffect&) = delete;

    /// These become keys of every scene. Their defaults must switch the effect off.
    virtual const ParameterTable& table() const = 0;
    virtual std::string shader_file() const = 0;
    virtual bool is_on(const Settings& settings) const = 0;
    virtual PushConstants constants(const Settings& settings, const EffectPass& pass) const = 0;

    /// For an effect that reads earlier frames: the key that says for how many seconds they stay visible.
    virtual const Parameter* history_seconds() const { return nullptr; }

    /// For an effect that reads other pixels than the one that it writes: the part of the picture that
    /// `target` reads, and how many times wider than a square target that part can be.
    virtual std::optional<Crop> source_of(const Crop& /*target*/, const Settings& /*settings*/) const {
        return std::nullopt;
    }
    virtual double source_scale(const Settings& /*settings*/) const { return 1; }

    /// Whether a cue morph can go from one setting to the other without a visible jump.
    virtual bool can_interpolate(const Settings& /*from*/, const Settings& /*to*/) const { return true; }
};

/// All effects, in the order in which they run.
const std::vector<const SceneEffect*>& scene_effects();

} // namespace fernlight
