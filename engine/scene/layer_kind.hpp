#pragma once

#include "core/parameter.hpp"
#include "core/random.hpp"
#include "models/geometry/view.hpp"
#include "scene/cycles.hpp"

#include <memory>

namespace fernlight {

/// How a layer moves by itself.
struct Motion {
    double duration = 0; ///< The seconds until it repeats or ends; 0 if it is still.
    bool repeats = true;
    std::vector<double> landmarks; ///< Times worth marking on a timeline.
    bool runs_on =
        false; ///< Whether it neither repeats nor ends; then `duration` is only what is shown of it.
    double frame_seconds = 0; ///< If it goes in steps.
    double end = 0;           ///< The time by which all that plays only once has ended.
};

/// A loop that passes that many landmarks, evenly spaced.
Motion loop_through(double seconds, std::size_t landmarks);

/// What a layer's structure has been worked into: checked, and ready to draw at any time. It is immutable,
/// so threads share it. The settings that it is given supply the values that can move without a rebuild.
class Model {
public:
    Model() = default;
    virtual ~Model() = default;
    Model(const Model&) = delete;
    Model& operator=(const Model&) = delete;

    /// If its shape depends on the layer's seed, and it has another: the same model with this one. Else null.
    virtual std::shared_ptr<const Model> reseeded(std::uint64_t /*seed*/) const { return nullptr; }

    /// Whether the parameters of `table` make any difference to it.
    virtual bool uses_table(const ParameterTable& /*table*/) const { return true; }
    /// Whether one of them is worth a row in the inspector.
    virtual bool shows_parameter(const Parameter& /*row*/, const Settings& /*settings*/) const {
        return true;
    }

    /// Fails if the values that move do not suit the structure.
    virtual void check(const Settings& /*settings*/) const {}
    /// Whether that takes no time for `after`, given that `before` has passed.
    virtual bool checks_quickly(const Settings& /*before*/, const Settings& /*after*/) const { return true; }

    virtual Motion motion(const Settings& settings) const = 0;
    /// The turns a second of the cycles whose phases it adds. With them, a change of speed makes no jump.
    virtual PerCycle rates(const Settings& /*settings*/) const { return {}; }

    /// The view that frames it, whatever view the settings ask for.
    virtual View framing(const Settings& settings, double time, double aspect) const = 0;

    /// What `fernlight info` reports.
    virtual Value::Table facts(const Settings& settings, double time) const = 0;

    /// What someone who looks at it this way should know; usually nothing.
    virtual std::string remark(const View& /*view*/, Size /*size*/) const { return ""; }

    /// Rewrite the structure that shows at `time`: into something new, or into a close relative.
    /// They may search for a second or two, and may fail.
    virtual void randomize(Settings& settings, double time, Random& random) const = 0;
    virtual void mutate(Settings& settings, double time, Random& random) const = 0;
};

/// The renderers that layer kinds share.
enum class Machinery : std::uint8_t { chaos_game, escape_time, lattice, lines, quadtree };

struct LayerKind {
    std::string_view name;
    std::string_view summary;
    /// The parameters that `build` reads. A change to one of them rebuilds the model.
    const ParameterTable* structure = nullptr;
    /// All its parameters, those of `structure` included.
    Tables tables;
    /// Fails on bad input. It may take a while, and run on any thread.
    std::shared_ptr<const Model> (*build)(const Settings&) = nullptr;
    Machinery machinery = Machinery::chaos_game;
};

const std::vector<const LayerKind*>& layer_kinds();

/// Fails, with a suggestion, if there is no such kind.
const LayerKind& find_layer_kind(std::string_view name, int line = 0);

} // namespace fernlight
