#include "formats/flame/variation_reader.hpp"

#include <algorithm>
#include <array>

namespace fernlight {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

/// Prefixes of attribute names in other dialects, each with its replacement.
constexpr auto flame_prefixes = std::to_array<Spelling>(
    {{"jwf_", ""}, {"oscope_", "oscilloscope_"}, {"re_", "mobius_re_"}, {"im_", "mobius_im_"}});

/// Other names of variations. In the plane, the 3D variations equal the 2D ones.
constexpr auto variation_synonyms = std::to_array<Spelling>(
    {{"linear3d", "linear"}, {"spherical3d", "spherical"}, {"pre_gaussian_blur", "pre_blur"}});

/// Returns the variation that an attribute such as `julian` or `julian:1:` gives the weight of, or null.
const flame::Variation* variation_named(std::string_view name) {
    name = name.ends_with(':') ? name.substr(0, name.find(':')) : name;
    const auto* synonym = std::ranges::find(variation_synonyms, name, &Spelling::first);
    return flame::find_variation(synonym != variation_synonyms.end() ? synonym->second : name);
}

flame::Term read_term(Attributes& attributes, const flame::Variation& variation, std::string_view spelling,
                      double weight) {
    flame::Term term = default_term(variation, weight);
    for (std::size_t i = 0; i < term.parameters.size(); ++i) {
        std::string parameter(variation.parameters[i].name);
        if (parameter.starts_with(variation.name)) {
            parameter.replace(0, variation.name.size(), spelling);
        }
        term.parameters[i] = attributes.number(parameter, term.parameters[i]);
    }
    return term;
}

void add_term(flame::Xform& xform, flame::Term term, UnsupportedFeatures& unsupported) {
    if (term.weight == 0) {
        return;
    }
    if (const flame::Term* first = xform.find(term.variation)) {
        if (first->parameters != term.parameters) {
            unsupported.add_feature(fmt::format("a second {}", term.variation->name));
        }
        term = {term.variation, first->weight + term.weight, first->parameters};
    }
    xform.put(std::move(term));
}

} // namespace

bool read_variations(Attributes& attributes, flame::Xform& xform, UnsupportedFeatures& unsupported) {
    for (const auto& [theirs, ours] : flame_prefixes) {
        for (const std::string& name : attributes.names()) {
            if (name.starts_with(theirs)) {
                attributes.rename(name, std::string(ours) + name.substr(theirs.size()));
            }
        }
    }
    std::map<std::string, double, std::less<>> weights;
    // The oldest files give variations by their numbers.
    const std::vector<double> listed = attributes.numbers("var");
    const double only = attributes.number("var1", -1);
    for (std::size_t number = 0; const flame::Variation& variation : flame::variations()) {
        const double by_number = number < listed.size()
                                     ? listed[number]
                                     : static_cast<double>(only == static_cast<double>(number));
        if (by_number != 0 || attributes.has(variation.name)) {
            weights.emplace(variation.name, attributes.number(variation.name, by_number));
        }
        ++number;
    }
    for (const std::string& name : attributes.names()) {
        if (variation_named(name) != nullptr) {
            weights.emplace(name, attributes.number(name, 0));
        }
    }
    for (const auto& [name, weight] : weights) {
        add_term(xform, read_term(attributes, *variation_named(name), name, weight), unsupported);
    }
    for (const std::string& name : attributes.names()) {
        if (flame::variation_with_parameter(name) != nullptr) {
            attributes.text(name); // Discards a parameter of an unused variation.
        }
    }
    return unsupported.add_variations(attributes, weights);
}

} // namespace fernlight
