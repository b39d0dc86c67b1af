#include "formats/pnml.hpp"

#include "core/encoding.hpp"
#include "core/text.hpp"
#include "formats/xml.hpp"
#include "scene/keys.hpp"
#include "scene/petri/chaos_layer.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace fernlight {
namespace {

using petri::ArcKind;

constexpr int max_page_depth = 64;
constexpr std::size_t max_nets_in_a_file = 64;
constexpr std::size_t max_name_bytes = 200;

/// A label, in whichever way its writer keeps it: an attribute, or a child with text, a value, or neither.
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

/// On one line, with single blanks.
std::string name_from(std::string_view label) {
    std::string name(label.substr(0, max_name_bytes));
    std::ranges::replace_if(name, [](char letter) { return letter >= 0 && letter < ' '; }, ' ');
    return as_utf8(join(split_words(name), " "));
}

[[noreturn]] void refuse_colours() {
    fail("this is a coloured net; only place/transition nets open, so unfold it first");
}

class PnmlNetReader {
public:
    explicit PnmlNetReader(const XmlDocument& document) : document_(&document) {}

    petri::MarkedNet read(pugi::xml_node net) && {
        const std::string type = lowercase(net.attribute("type").value());
        for (const char* coloured : {"symmetricnet", "highlevel", "hlpng", "hlcore", "snnet"}) {
            if (type.find(coloured) != std::string::npos) {
                refuse_colours();
            }
        }
        read_page(net, 0);
        if (marked_.net.transitions.empty()) {
            fail("the net has no transitions");
        }
        for (const pugi::xml_node arc : arcs_) {
            blaming(document_->where(arc), [&] { read_arc(arc); });
        }
        return std::move(marked_);
    }

private:
    struct Node {
        bool is_place = false;
        int index = 0;
        pugi::xml_node page;
    };

    void read_page(pugi::xml_node page, int depth) {
        if (depth > max_page_depth) {
            fail("pages are nested more than {} deep", max_page_depth);
        }
        for (const pugi::xml_node node : page.children()) {
            const std::string_view kind = name_of(node);
            blaming(document_->where(node), [&] {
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

    /// `3`, or PIPE's `Default,3`, in which only one class of tokens may ever have any.
    petri::Tokens count_in(std::string_view text, std::string_view what, petri::Tokens most) {
        const std::vector<std::string_view> parts = split(text, ',');
        if (parts.size() % 2 == 1 || parse_real(trim(parts.front()))) {
            return number_in(text, what, most);
        }
        petri::Tokens count = 0;
        for (std::size_t i = 0; i < parts.size(); i += 2) {
            if (const petri::Tokens tokens = number_in(trim(parts[i + 1]), what, most); tokens > 0) {
                count = tokens;
                token_classes_.insert(trim(parts[i]));
            }
        }
        if (token_classes_.size() > 1) {
            refuse_colours();
        }
        return count;
    }

    static petri::Tokens number_in(std::string_view text, std::string_view what, petri::Tokens most) {
        const long long number = text.empty() ? 0 : parse_integer(text).value_or(-1);
        if (number < 0 || number > most) {
            fail("{} must be a whole number from 0 to {}, but is '{}'", what, most, excerpt(text));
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
        name =
            name.empty() || name == "*" || (is_place && marked_.net.find_place(name)) ? name_from(id) : name;
        nodes_[id] = {is_place, is_place ? read_place(node, name) : marked_.net.add_transition(name),
                      node.parent()};
    }

    int read_place(pugi::xml_node place, const std::string& name) {
        if (!child_of(place, "hlinitialMarking").empty()) {
            refuse_colours();
        }
        marked_.marking.push_back(
            count_in(label_of(place, "initialMarking"), "a marking", petri::max_tokens));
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
            fail("the {} of this arc, '{}', is no place or transition of the net", end, excerpt(id));
        }
        return nodes_.at(id);
    }

    petri::Tokens weight_of(pugi::xml_node arc) {
        std::string_view text = label_of(arc, "weight");
        text = text.empty() ? label_of(arc, "inscription") : text;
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
        if (!child_of(arc, "hlinscription").empty()) {
            refuse_colours();
        }
        const std::string_view element = name_of(arc);
        const std::string type =
            lowercase(element == "arc" ? fmt::format("{}{}", label_of(arc, "type"), label_of(arc, "arctype"))
                                       : std::string(element.substr(0, element.size() - 3)));
        if (element == "transportArc") {
            join_nodes(end_of(arc, "source"), end_of(arc, "transition"), type, weight_of(arc));
            join_nodes(end_of(arc, "transition"), end_of(arc, "target"), type, weight_of(arc));
        } else {
            join_nodes(end_of(arc, "source"), end_of(arc, "target"), type, weight_of(arc));
        }
    }

    const XmlDocument* document_;
    petri::MarkedNet marked_;
    std::map<std::string_view, Node> nodes_;
    std::map<std::string_view, std::string_view> references_;
    std::vector<pugi::xml_node> arcs_;
    std::set<std::string_view> token_classes_;
};

} // namespace

std::vector<Entry> read_pnml(std::string_view text) {
    const XmlDocument document(text);
    if (name_of(document.root()) != "pnml") {
        fail_at(document.where(document.root()), "this is not PNML: its root is <{}>, and not <pnml>",
                excerpt(document.root().name()));
    }
    std::vector<Entry> entries;
    for (const pugi::xml_node net : document.root().children()) {
        if (name_of(net) != "net") {
            continue;
        }
        if (entries.size() == max_nets_in_a_file) {
            fail_at(document.where(net), "the file has more than {} nets, which is the limit",
                    max_nets_in_a_file);
        }
        std::string name = name_from(label_of(net, "name"));
        name = name.empty() ? name_from(net.attribute("id").as_string("Net")) : name;
        entries.push_back(read_entry(
            name, std::string(petri_chaos_kind().name), document.where(net).line, [&](Entry& entry) {
                entry.scene.settings.set(keys::scene.name, entry.name);
                entry.scene.layers.push_back(petri_chaos_layer(PnmlNetReader(document).read(net)));
            }));
    }
    if (entries.empty()) {
        fail_at(document.where(document.root()), "there is no <net> in this file");
    }
    return entries;
}

} // namespace fernlight
