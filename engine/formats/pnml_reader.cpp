#include "formats/pnml.hpp"

#include "core/encoding.hpp"
#include "core/text.hpp"
#include "formats/pnml_sorts.hpp"
#include "formats/xml.hpp"
#include "scene/keys.hpp"
#include "scene/petri/chaos_layer.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <span>

namespace fernlight {
namespace {

using petri::ArcKind;

constexpr int max_page_depth = 64;
constexpr std::size_t max_nets_per_file = 64;
constexpr std::size_t max_name_bytes = 200;

/// Returns the text of a label. Depending on the dialect, it is an attribute or a child element, and the
/// child may wrap it in `<text>` or `<value>`.
std::string_view label_of(pugi::xml_node node, const char* name) {
    const pugi::xml_node label = child_of(node, name);
    if (label.empty()) {
        return trim(node.attribute(name).value());
    }
    for (const char* holder : {"text", "value"}) {
        if (const pugi::xml_node inner = child_of(label, holder); !inner.empty()) {
            return trim(inner.text().get());
        }
    }
    return trim(label.attribute("value").as_string(label.text().get()));
}

/// Returns a label as a name: on one line, with single spaces.
std::string name_from(std::string_view label) {
    std::string name(label.substr(0, max_name_bytes));
    std::ranges::replace_if(name, [](char letter) { return letter >= 0 && letter < ' '; }, ' ');
    return as_utf8(join(split_words(name), " "));
}

/// Whether a place, a transition or an arc of TAPAAL's has a time constraint.
bool is_timed(pugi::xml_node node) {
    const auto compact = [&](const char* name) {
        return join(split_words(node.attribute(name).value()), "");
    };
    const std::string interval = compact("inscription");
    const std::string invariant = compact("invariant");
    return ((interval.starts_with('[') || interval.starts_with('(')) && !interval.starts_with("[0,inf)")) ||
           (!invariant.empty() && invariant != "<inf") || node.attribute("urgent").as_bool() ||
           !child_of(node, "colorinterval").empty() || !child_of(node, "colorinvariant").empty();
}

/// A parsed file, with the declarations that all its nets share.
struct PnmlFile {
    explicit PnmlFile(std::string_view text) : document(text), sorts(document.root()) {
        for (const pugi::xml_node node : document.root().children()) {
            const std::string_view kind = name_of(node);
            if (kind == "net") {
                nets.push_back(node);
            } else if (kind == "shared-place" || kind == "shared-transition") {
                shared.emplace(name_from(label_of(node, "name")), node);
            } else if (kind == "constant") {
                constants.emplace(node.attribute("name").value(),
                                  split(node.attribute("value").value(), ',').front());
            } else if (kind == "feature") {
                features = node;
            }
        }
    }

    XmlDocument document;
    DotSorts sorts;
    std::vector<pugi::xml_node> nets;
    // Only TAPAAL's files have the rest.
    std::map<std::string, pugi::xml_node> shared; ///< The nodes that its components may share, by name.
    std::map<std::string_view, std::string_view> constants;
    pugi::xml_node features;
};

class PnmlNetReader {
public:
    explicit PnmlNetReader(const PnmlFile& file) : file_(&file), document_(&file.document) {}

    /// Joins the components into one net. Each component has its own ids.
    void read(std::span<const pugi::xml_node> components, Entry& entry) && {
        for (const pugi::xml_node net : components) {
            component_ = components.size() > 1 ? name_from(net.attribute("id").value()) : "";
            read_component(net);
        }
        if (marked_.net.transitions.empty()) {
            fail("the net has no transitions");
        }
        if (file_->features.attribute("isStochastic").as_bool() && first_timed_.empty()) {
            first_timed_ = file_->features;
        }
        if (!first_timed_.empty()) {
            entry.warnings.emplace_back(document_->where(first_timed_),
                                        "the net's timing is ignored, so any enabled transition can fire");
        }
        entry.scene.settings.set(keys::scene.name, entry.name);
        entry.scene.layers.push_back(petri_chaos_layer(marked_));
    }

private:
    struct Node {
        bool is_place = false;
        int index = 0;
        pugi::xml_node page;
    };

    void read_component(pugi::xml_node net) {
        const std::string type = lowercase(net.attribute("type").value());
        is_high_level_ =
            std::ranges::any_of(std::array{"symmetricnet", "highlevel", "hlpng", "hlcore", "snnet"},
                                [&](const char* word) { return type.find(word) != std::string::npos; });
        nodes_.clear();
        references_.clear();
        read_page(net, 0);
        for (const pugi::xml_node arc : std::exchange(arcs_, {})) {
            with_location(document_->where(arc), [&] { read_arc(arc); });
        }
    }

    void record_timing(pugi::xml_node node) {
        if (first_timed_.empty() && is_timed(node)) {
            first_timed_ = node;
        }
    }

    void read_page(pugi::xml_node page, int depth) {
        if (depth > max_page_depth) {
            fail("pages are nested more than {} deep", max_page_depth);
        }
        for (const pugi::xml_node node : page.children()) {
            const std::string_view kind = name_of(node);
            with_location(document_->where(node), [&] {
                if (kind == "page" || kind == "net") {
                    read_page(node, depth + 1);
                } else if (kind == "place" || kind == "transition") {
                    read_node(node, kind == "place");
                } else if (kind == "referencePlace" || kind == "referenceTransition") {
                    references_[node.attribute("id").value()] = node.attribute("ref").value();
                } else if (kind == "arc" || kind.ends_with("Arc")) {
                    arcs_.push_back(node);
                }
            });
        }
    }

    /// Parses `3`, or PIPE's `Default,3`. Throws if the net uses more than one class of tokens.
    petri::Tokens count_in(std::string_view text, std::string_view what, petri::Tokens limit) {
        const std::vector<std::string_view> parts = split(text, ',');
        if (parts.size() % 2 == 1 || parse_real(trim(parts.front()))) {
            return number_in(text, what, limit);
        }
        petri::Tokens count = 0;
        for (std::size_t i = 0; i < parts.size(); i += 2) {
            if (const petri::Tokens tokens = number_in(trim(parts[i + 1]), what, limit); tokens > 0) {
                count = tokens;
                token_classes_.insert(trim(parts[i]));
            }
        }
        if (token_classes_.size() > 1) {
            reject_colored_net();
        }
        return count;
    }

    static petri::Tokens number_in(std::string_view text, std::string_view what, petri::Tokens limit) {
        const long long number = text.empty() ? 0 : parse_integer(text).value_or(-1);
        if (number < 0 || number > limit) {
            fail("{} must be a whole number from 0 to {}, but is '{}'", what, limit, excerpt(text));
        }
        return static_cast<petri::Tokens>(number);
    }

    void read_node(pugi::xml_node node, bool is_place) {
        const std::string_view id = node.attribute("id").value();
        if (trim(id).empty()) {
            fail("this {} has no id", name_of(node));
        }
        if (const auto known = nodes_.find(id); known != nodes_.end()) {
            // WoPeD repeats the places that a subprocess shares with the net around it.
            if (is_place && known->second.is_place && name_of(node.parent()) == "net" &&
                known->second.page != node.parent()) {
                return;
            }
            fail("the id '{}' is used twice", excerpt(id));
        }
        std::string name = name_from(label_of(node, "name"));
        name = name.empty() || name == "*" ? name_from(id) : name;
        if (const auto shared = file_->shared.find(name); shared != file_->shared.end()) {
            nodes_[id] = shared_node(name, shared->second, is_place);
            return;
        }
        if (is_place && marked_.net.find_place(name)) {
            name = component_.empty() ? name_from(id) : fmt::format("{}_{}", component_, name);
        }
        nodes_[id] = new_node(node, name, is_place);
    }

    Node new_node(pugi::xml_node node, const std::string& name, bool is_place) {
        record_timing(node);
        return {is_place, is_place ? read_place(node, name) : marked_.net.add_transition(name),
                node.parent()};
    }

    /// Reads a shared node from its declaration, the first time that a component uses it.
    Node shared_node(const std::string& name, pugi::xml_node declaration, bool is_place) {
        if (is_place != (name_of(declaration) == "shared-place")) {
            fail("'{}' names both a place and a transition, and one of them is shared", excerpt(name));
        }
        if (!shared_nodes_.contains(name)) {
            shared_nodes_[name] = with_location(document_->where(declaration),
                                                [&] { return new_node(declaration, name, is_place); });
        }
        return shared_nodes_.at(name);
    }

    int read_place(pugi::xml_node place, const std::string& name) {
        const pugi::xml_node type = child_of(place, "type");
        const pugi::xml_node dots = child_of(place, "hlinitialMarking");
        if (is_high_level_ || !child_of(type, "structure").empty() || (!type.empty() && !dots.empty())) {
            file_->sorts.require_dot(type);
        }
        marked_.marking.push_back(
            dots.empty() ? count_in(label_of(place, "initialMarking"), "a marking", petri::max_tokens)
                         : number_in(file_->sorts.count_in(dots), "a marking", petri::max_tokens));
        const petri::Tokens capacity =
            number_in(label_of(place, "capacity"), "a capacity", petri::max_weight);
        return marked_.net.add_place({marked_.net.unused_place_name(name.empty() ? "p" : name),
                                      capacity > 0 ? std::optional(capacity) : std::nullopt});
    }

    Node end_of(pugi::xml_node arc, const char* end) const {
        std::string_view id = arc.attribute(end).value();
        for (int hops = 0; hops <= max_page_depth && !nodes_.contains(id) && references_.contains(id);
             ++hops) {
            id = references_.at(id);
        }
        if (!nodes_.contains(id)) {
            fail("the {} of this arc, '{}', is not a place or transition of the net", end, excerpt(id));
        }
        return nodes_.at(id);
    }

    petri::Tokens weight_of(pugi::xml_node arc) {
        std::string_view text = label_of(arc, "weight");
        // TAPAAL writes both. Which one it keeps up to date depends on whether colours are switched on.
        if (const pugi::xml_node dots = child_of(arc, "hlinscription");
            !dots.empty() && (text.empty() || file_->features.attribute("isColored").as_bool(text == "1"))) {
            return number_in(file_->sorts.count_in(dots), "a weight", petri::max_weight);
        }
        text = text.empty() ? label_of(arc, "inscription") : text;
        text = file_->constants.contains(text) ? file_->constants.at(text) : text;
        const bool is_time = text.starts_with('[') || text.starts_with('(');
        return text.empty() || is_time ? 1 : count_in(text, "a weight", petri::max_weight);
    }

    void join_nodes(const Node& source, const Node& target, const std::string& type, petri::Tokens weight) {
        if (source.is_place == target.is_place) {
            fail("this arc joins two {}", source.is_place ? "places" : "transitions");
        }
        const auto add = [&](ArcKind kind, petri::Tokens tokens) {
            if (tokens > 0) {
                marked_.net.add_arc({kind, source.is_place ? source.index : target.index,
                                     source.is_place ? target.index : source.index, tokens});
            }
        };
        constexpr auto plain = std::to_array<std::string_view>(
            {"", "normal", "timed", "transport", "regular", "input", "output"});
        if (type.find("inhibit") != std::string::npos) {
            add(ArcKind::inhibitor, std::max(weight, 1));
        } else if (type == "read" || type == "test") {
            add(ArcKind::input, weight);
            add(ArcKind::output, weight);
        } else if (std::ranges::find(plain, type) != plain.end()) {
            add(source.is_place ? ArcKind::input : ArcKind::output, weight);
        } else {
            fail("arcs of the type '{}' are not supported; only plain, read and inhibitor arcs are",
                 excerpt(type));
        }
    }

    void read_arc(pugi::xml_node arc) {
        record_timing(arc);
        const std::string_view element = name_of(arc);
        const std::string type =
            lowercase(element == "arc" ? fmt::format("{}{}", label_of(arc, "type"), label_of(arc, "arctype"))
                                       : std::string(element.substr(0, element.size() - 3)));
        if (element == "transportArc" || (type == "transport" && !arc.attribute("transition").empty())) {
            join_nodes(end_of(arc, "source"), end_of(arc, "transition"), type, weight_of(arc));
            join_nodes(end_of(arc, "transition"), end_of(arc, "target"), type, weight_of(arc));
        } else {
            join_nodes(end_of(arc, "source"), end_of(arc, "target"), type, weight_of(arc));
        }
    }

    const PnmlFile* file_;
    const XmlDocument* document_;
    petri::MarkedNet marked_;
    std::map<std::string_view, Node> nodes_;
    std::map<std::string_view, std::string_view> references_;
    std::vector<pugi::xml_node> arcs_;
    std::set<std::string_view> token_classes_;
    std::map<std::string, Node> shared_nodes_;
    std::string component_; ///< The name of the component being read, if there are several.
    bool is_high_level_ = false;
    pugi::xml_node first_timed_;
};

Entry entry_of_nets(const PnmlFile& file, std::span<const pugi::xml_node> components) {
    const pugi::xml_node first = components.front();
    std::string name = name_from(label_of(first, "name"));
    name = name.empty() ? name_from(first.attribute("id").as_string("Net")) : name;
    return read_entry(name, std::string(petri_chaos_kind().name), file.document.where(first).line,
                      [&](Entry& entry) { PnmlNetReader(file).read(components, entry); });
}

std::vector<Entry> read_nets(std::string_view text, bool is_tapaal) {
    const PnmlFile file(text);
    const Location top = file.document.where(file.document.root());
    if (name_of(file.document.root()) != "pnml") {
        fail_at(top, "this is not PNML: its root element is <{}>, not <pnml>",
                excerpt(file.document.root().name()));
    }
    if (file.nets.empty()) {
        fail_at(top, "there is no <net> in this file");
    }
    if (file.nets.size() > max_nets_per_file) {
        fail_at(file.document.where(file.nets[max_nets_per_file]),
                "the file has more than {} nets, which is the limit", max_nets_per_file);
    }
    std::vector<Entry> entries;
    if (!is_tapaal && file.shared.empty() && file.nets.front().attribute("active").empty()) {
        for (const pugi::xml_node net : file.nets) {
            entries.push_back(entry_of_nets(file, std::array{net}));
        }
        return entries;
    }
    std::vector<pugi::xml_node> active;
    std::ranges::copy_if(file.nets, std::back_inserter(active),
                         [](pugi::xml_node net) { return net.attribute("active").as_bool(true); });
    if (active.empty()) {
        fail_at(top, "none of the model's components is active");
    }
    entries.push_back(entry_of_nets(file, active));
    return entries;
}

} // namespace

std::vector<Entry> read_pnml(std::string_view text) { return read_nets(text, false); }

std::vector<Entry> read_tapaal(std::string_view text) { return read_nets(text, true); }

} // namespace fernlight
