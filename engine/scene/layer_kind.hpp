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
class NetSource;
class Palette;
struct PreparedScene;

/// How a layer moves by itself.
struct Motion {
    double duration = 0; ///< Seconds until it repeats or ends; 0 if it is still.
    bool repeats = true;
    std::vector<double> landmarks; ///< The times to mark on a timeline.
    /// Whether it neither repeats nor ends. `duration` is then only the length to show.
    bool is_endless = false;
    double frame_seconds = 0; ///< The length of a step, if it moves in steps.
    double end = 0;           ///< The time at which the last part that plays only once ends.
};

/// A loop with that many evenly spaced landmarks.
Motion loop_through(double seconds, std::size_t landmarks);

/// A layer's structure, checked and ready to draw at any time. A model is immutable, so threads can share it.
/// The `settings` that its functions take supply the values that can change without a rebuild.
class Model {
public:
    Model() = default;
    virtual ~Model() = default;
    Model(const Model&) = delete;
    Model& operator=(const Model&) = delete;

    /// Returns a copy that uses `seed`. Null if the seed has no effect on the shape, or is the one in use.
    virtual std::shared_ptr<const Model> reseeded(std::uint64_t /*seed*/) const { return nullptr; }

    /// Whether the parameters of `table` have any effect on this layer.
    virtual bool uses_table(const ParameterTable& /*table*/) const { return true; }
    /// Whether the inspector shows the parameter.
    virtual bool shows_parameter(const Parameter& /*row*/, const Settings& /*settings*/) const {
        return true;
    }

    /// Throws if the values outside the structure do not suit the structure.
    virtual void check(const Settings& /*settings*/) const {}
    /// Whether `check(after)` is instant, given that `check(before)` has passed.
    virtual bool checks_quickly(const Settings& /*before*/, const Settings& /*after*/) const { return true; }

    virtual Motion motion(const Settings& settings) const = 0;
    /// The speed of each cycle that has a phase, in turns per second. With these, a live change of speed
    /// causes no jump.
    virtual PerCycle rates(const Settings& /*settings*/) const { return {}; }

    /// Whether the parameter sets a speed or a period. A scene does not loop while a modulator moves one.
    virtual bool sets_speed(const Parameter& row) const { return row.key == "seconds"; }
    /// Whether a still layer starts to move when a modulator raises the parameter.
    virtual bool starts_motion(const Parameter& /*row*/) const { return false; }

    /// The automatic view, which frames the figure. It ignores the view in `settings`.
    virtual View framing(const Settings& settings, double time, double aspect) const = 0;

    /// The facts that `fernlight info` reports.
    virtual Value::Table facts(const Settings& settings, double time) const = 0;

    /// A hint to show the user about this view; usually empty.
    virtual std::string view_hint(const View& /*view*/, Size /*size*/) const { return ""; }

    /// These replace the structure that shows at `time`: by a random one, or by a similar one. They may
    /// search for a second or two, and may throw.
    virtual void randomize(Settings& settings, double time, Random& random) const = 0;
    virtual void mutate(Settings& settings, double time, Random& random) const = 0;

    /// Not null if its figure is the attractor of its maps. Such a layer is saved as `.ifs` and `.flame`, and
    /// morphs between cues.
    virtual const ChaosModel* as_attractor() const { return nullptr; }
    /// Not null if it is drawn in lines. Such a layer is saved as `.svg`.
    virtual const LineModel* as_lines() const { return nullptr; }
    /// Not null if it has a Petri net. Such a layer is saved as `.pnml`, and other layers can import its net.
    virtual const NetSource* as_net() const { return nullptr; }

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
    /// All the kind's parameters, including those of `structure`.
    Tables tables;
    /// Throws on bad input. It may be slow, and may run on any thread.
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
    /// Sets the keys that a file supplies, when a layer names one in a `structure` parameter of `Type::file`.
    void (*import_file)(Settings& layer, const ImportedFile& file) = nullptr;
    /// Adjusts related values after `--set` has changed these keys of the layer.
    void (*after_overrides)(Settings& layer, const std::vector<std::string>& keys) = nullptr;
};

const std::vector<const LayerKind*>& layer_kinds();

/// Throws, with a suggestion, if there is no such kind.
const LayerKind& find_layer_kind(std::string_view name, int line = 0);

} // namespace fernlight
