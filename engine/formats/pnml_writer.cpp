#include "formats/pnml.hpp"

#include "formats/xml.hpp"
#include "models/petri/layout.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace fernlight {
namespace {

void add_label(pugi::xml_node node, const char* name, std::string text) {
    std::ranges::replace_if(
        text, [](char letter) { return letter >= 0 && letter < ' '; },
        ' '); // XML forbids most control characters.
    node.append_child(name).append_child("text").text() = text.c_str();
}

pugi::xml_node add_element(pugi::xml_node parent, const char* kind, const std::string& id) {
    pugi::xml_node node = parent.append_child(kind);
    node.append_attribute("id") = id.c_str();
    return node;
}

void add_position(pugi::xml_node node, glm::dvec2 place) {
    constexpr double arc_length = 80;
    pugi::xml_node position = node.append_child("graphics").append_child("position");
    position.append_attribute("x") = std::lround(arc_length * (place.x + 1));
    position.append_attribute("y") = std::lround(arc_length * (place.y + 1));
}

void add_arcs(pugi::xml_node page, const petri::Net& net, const petri::Variables& variables) {
    int number = 0;
    for (const petri::Arc& arc : net.arcs) {
        const petri::Tokens weight = petri::weight_now(arc, variables);
        const bool inhibits = arc.kind == petri::ArcKind::inhibitor;
        if (weight == 0 && inhibits) {
            fail("PNML cannot hold an inhibitor arc of weight 0, which is the current value of '{}'",
                 arc.formula);
        }
        if (weight == 0) {
            continue;
        }
        const std::string place = fmt::format("p{}", arc.place + 1);
        const std::string transition = fmt::format("t{}", arc.transition + 1);
        const bool to_place = arc.kind == petri::ArcKind::output;
        pugi::xml_node node = add_element(page, "arc", fmt::format("a{}", ++number));
        node.append_attribute("source") = (to_place ? transition : place).c_str();
        node.append_attribute("target") = (to_place ? place : transition).c_str();
        add_label(node, "inscription", std::to_string(weight));
        if (inhibits) { // Not in the standard. TAPAAL reads the attribute, and PIPE the child element.
            node.append_attribute("type") = "inhibitor";
            node.append_child("type").append_attribute("value") = "inhibitor";
        }
    }
}

} // namespace

std::string write_pnml(std::string_view name, const petri::MarkedNet& marked,
                       const petri::Variables& variables) {
    const petri::Net& net = marked.net;
    pugi::xml_document document;
    pugi::xml_node root = document.append_child("pnml");
    root.append_attribute("xmlns") = "http://www.pnml.org/version-2009/grammar/pnml";
    pugi::xml_node top = add_element(root, "net", "net");
    top.append_attribute("type") = "http://www.pnml.org/version-2009/grammar/ptnet";
    add_label(top, "name", std::string(name));
    const pugi::xml_node page = add_element(top, "page", "page");

    const std::vector<glm::dvec2> positions = petri::lay_out(net);
    glm::dvec2 corner(0);
    for (const glm::dvec2& position : positions) {
        corner = glm::min(corner, position);
    }
    for (std::size_t i = 0; i < net.places.size(); ++i) {
        const auto& [place_name, capacity] = net.places[i];
        if (capacity == 0) {
            fail("PNML cannot hold the capacity 0 of '{}', because in PNML 0 means unlimited", place_name);
        }
        pugi::xml_node place = add_element(page, "place", fmt::format("p{}", i + 1));
        add_label(place, "name", place_name);
        add_position(place, positions[i] - corner);
        add_label(place, "initialMarking", std::to_string(marked.marking[i]));
        if (capacity) {
            place.append_child("capacity").append_child("value").text() = *capacity;
        }
    }
    for (int i = 0; i < std::ssize(net.transitions); ++i) {
        const pugi::xml_node transition = add_element(page, "transition", fmt::format("t{}", i + 1));
        add_label(transition, "name", net.transition_label(i));
        add_position(transition, positions[net.places.size() + i] - corner);
    }
    add_arcs(page, net, variables);
    std::ostringstream text;
    document.save(text, "  ");
    return text.str();
}

} // namespace fernlight
