#include "scene/petri/net_value.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "models/petri/net_text.hpp"
#include "scene/petri/keys.hpp"
#include "scene/scene.hpp"

#include <glm/common.hpp>

namespace fernlight {

petri::Net net_from_settings(const Settings& settings, const std::vector<std::string>& variables) {
    if (!settings.has(keys::tokens.net)) {
        fail("'net' is missing; write it as in net = \"a + 2 b -> c\", or name a PNML file with 'file'");
    }
    const Value& text = settings.get(keys::tokens.net);
    try {
        return petri::parse_net(text.as<std::string>(), variables);
    } catch (const Error& error) {
        const int row = error.where().line;
        fail_at({"", text.line_of_row(row)}, "{}{}",
                row > 0 ? fmt::format("in line {} of the net, ", row) : "", error.cause());
    }
}

void import_net(Settings& layer, const ImportedFile& file,
                const std::function<void(const NetSource&, const Settings&)>& take_tokens) {
    if (layer.has(keys::tokens.net)) {
        fail_at({"", layer.get(keys::tokens.file).line()},
                "a layer has either a net or a file, but not both");
    }
    const Value text = file([&](const PreparedScene& other) {
        const NetSource* source = other.models.front()->as_net();
        if (source == nullptr) {
            fail("there is no Petri net in this file");
        }
        const Settings& theirs = other.scene.layers.front().settings;
        take_tokens(*source, theirs);
        return theirs.has(keys::tokens.net) ? theirs.get(keys::tokens.net)
                                            : Value(petri::text_of(source->net()));
    });
    layer.set(keys::tokens.net, text);
}

int place_named(const petri::Net& net, std::string_view name, int line) {
    if (const std::optional<int> place = net.find_place(name)) {
        return *place;
    }
    if (net.places.empty()) {
        fail_at({"", line}, "unknown place '{}'; the net has none", excerpt(name));
    }
    fail_unknown("place", name, line, net.place_names());
}

Value value_from_marking(const petri::Net& net, const petri::Marking& marking) {
    Value::Table table;
    for (std::size_t place = 0; place < net.places.size(); ++place) {
        if (marking[place] != 0) {
            table.emplace_back(net.places[place].name, marking[place]);
        }
    }
    return table;
}

void keep_known_places(Settings& settings, const Parameter& table, const petri::Net& net) {
    if (settings.has(table)) {
        Value::Table members = settings.get(table).as<Value::Table>();
        std::erase_if(members, [&](const auto& member) {
            return member.first != "*" && !net.find_place(member.first);
        });
        settings.set(table, members);
    }
}

double loops_at(const Settings& settings, double time) {
    return time / settings.real(keys::loop.seconds) + phase_of(settings, Cycle::loop);
}

KeyframeBlend blend_in_loop(const Settings& settings, double time, std::size_t count) {
    return keyframe_blend_at(count, loops_at(settings, time));
}

Motion loop_through(const Settings& settings, std::size_t landmarks) {
    return landmarks == 0 ? Motion() : loop_through(settings.real(keys::loop.seconds), landmarks);
}

} // namespace fernlight
