#pragma once

#include "editing/open_document.hpp"
#include "scene/address.hpp"
#include "scene/arrangement.hpp"

namespace fernlight {

/// Edits the scene in focus, and keeps modulators and MIDI bindings on their targets. Undo and failures are
/// as for `OpenDocument::edit_show`.
class SceneEditor {
public:
    /// Both references must outlive this object.
    SceneEditor(OpenDocument& open, Notices& notices) : open_(&open), notices_(&notices) {}

    /// Sets the output's aspect ratio, which is needed to turn an automatic view into numbers.
    void set_aspect(double aspect) { aspect_ = aspect; }

    void edit(const std::function<void(Scene&)>& change);
    /// An edit that moves or removes parts of the scene. The bindings follow their targets.
    void rearrange(const std::function<Rearrangement(Scene&)>& change);
    /// Edits the selected layer.
    void edit_layer(const std::function<void(Layer&)>& change);
    /// Runs a slow edit of the selected layer in the background. The result is dropped if the layer's
    /// structure changes in the meantime.
    void edit_layer_in_background(std::function<void(Layer&, const Model&)> change);
    /// Appends `next` to the selected layer as a morph node with that name.
    void append_morph_node(const Layer& next, const std::string& name);

    /// Tells the user which modulators or bindings were removed together with their targets.
    void report_removed(std::string_view what, const std::vector<std::string>& targets);

    /// Call it every frame. Applies a background edit that has finished.
    void update();
    bool busy() const { return background_edit_.busy(); }

private:
    /// If an edit sets some keys of the layer and resets others, names those others, which may be out of
    /// sight.
    void report_resets(const Scene& before, const Scene& after);
    void keep_modulator_targets(Scene& edited);
    /// For a key of the view, returns the automatic framing. For any other key, returns its current value.
    Value value_in_place_of_automatic(const Address& address) const;

    OpenDocument* open_;
    Notices* notices_;
    double aspect_ = 16.0 / 9;
    Job<std::pair<Layer, Layer>> background_edit_; ///< The layer before and after the edit.
};

} // namespace fernlight
