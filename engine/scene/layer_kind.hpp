#pragma once

#include "core/parameter.hpp"
#include "core/random.hpp"
#include "models/geometry/view.hpp"
#include "scene/cycles.hpp"

#include <functional>
#include <memory>

namespace fernlight {

class ChaosModel;
class LineModel;
class MorphMethod;
class NetHolder;
class Palette;
struct PreparedScene;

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

    /// Whether the parameter sets a speed or a period. A scene does not loop while a modulator moves one.
    virtual bool sets_speed(const Parameter& row) const { return row.key == "seconds"; }
    /// Whether a still layer starts to move when a modulator raises the parameter.
    virtual bool starts_motion(const Parameter& /*row*/) const { return false; }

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

    /// Not null if its figure is the attractor of its maps. Such a layer is saved as `.ifs` and `.flame`, and
    /// morphs between cues.
    virtual const ChaosModel* as_attractor() const { return nullptr; }
    /// Not null if it is drawn in lines. Such a layer is saved as `.svg`.
    virtual const LineModel* as_lines() const { return nullptr; }
    /// Not null if it has a Petri net. Such a layer is saved as `.pnml`, and other layers can import its net.
    virtual const NetHolder* as_net() const { return nullptr; }

    /// The palette at `time`, which is saved as `.map`. By default it is absent, and the key `palette` is
    /// used.
    virtual std::optional<Palette> shown_palette(const Settings& settings, double time) const;

    /// The probability that it generates `string`, or with `as_prefix` any string that starts so. Absent if
    /// it generates no strings.
    virtual std::optional<double> string_probability(const Settings& /*settings*/, double /*time*/,
                                                     std::string_view /*string*/, bool /*as_prefix*/) const {
        return std::nullopt;
    }

    /// Whether its editor needs the time to stand still. If so, Play closes the editor.
    virtual bool editor_holds_time() const { return false; }
};

/// The renderers that layer kinds share.
enum class Machinery : std::uint8_t { chaos_game, escape_time, lattice, lines, quadtree };

/// Opens the file that a layer names, and returns what `extract` takes from the scene in it. An error names
/// both files.
using ImportedFile = std::function<Value(const std::function<Value(const PreparedScene&)>& extract)>;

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

    // The remaining fields are optional.

    /// Returns the structure of a layer as the keys of an `ifs` layer. Conversion between kinds goes through
    /// `ifs`, and a kind that has this function can also be a node of a morph. Throws if this layer has no
    /// such form.
    Settings (*to_ifs)(const Settings& layer) = nullptr;
    /// The reverse of `to_ifs`.
    Settings (*from_ifs)(const Settings& ifs) = nullptr;
    /// How its layers morph with each other. Null if they morph as attractors.
    const MorphMethod* morph_method = nullptr;
    /// Required if `structure` has a parameter of `Type::file`. Sets the keys that the file supplies.
    void (*import_file)(Settings& layer, const ImportedFile& file) = nullptr;
    /// Adjusts related values after `--set` has changed these keys of the layer.
    void (*after_overrides)(Settings& layer, const std::vector<std::string>& keys) = nullptr;
};

const std::vector<const LayerKind*>& layer_kinds();

/// Fails, with a suggestion, if there is no such kind.
const LayerKind& find_layer_kind(std::string_view name, int line = 0);

} // namespace fernlight
