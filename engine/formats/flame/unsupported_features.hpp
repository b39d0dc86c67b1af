#pragma once

#include "formats/flame/attributes.hpp"

#include <set>

namespace fernlight {

/// Collects the features of a flame that Fernlight does not support and that would change the picture.
class UnsupportedFeatures {
public:
    void add_feature(std::string name) { features_.insert(std::move(name)); }
    /// Ignores elements that hold only metadata.
    void add_element(pugi::xml_node element);

    /// Checks the unread attributes of a flame or a layer. Programs keep much metadata there, so only
    /// attributes that are known to change the picture are reported.
    void add_settings(const Attributes& attributes);

    /// Checks the unread attributes of an xform. Any number that is not known to be harmless counts as the
    /// weight of an unsupported variation. `weights` has the supported variations, by their names in the
    /// file. Returns whether any variation is unsupported.
    bool add_variations(const Attributes& attributes,
                        const std::map<std::string, double, std::less<>>& weights);

    /// Records an xform whose variations are all unsupported. `name` is, for example, "xform 2".
    void add_empty_xform(std::string name) { empty_xforms_.push_back(std::move(name)); }

    /// Returns one short line, or empty text if everything is supported.
    std::string warning(std::string_view flame_name) const;

private:
    std::set<std::string> variations_;
    std::set<std::string> features_;
    std::vector<std::string> empty_xforms_;
};

} // namespace fernlight
