#include "core/encoding.hpp"
#include "core/text.hpp"
#include "inputs/relay.hpp"
#include "platform/devices.hpp"

#include <RtMidi.h>
#include <fmt/core.h>
#include <jack/jack.h>

#include <algorithm>
#include <map>
#include <memory>

namespace fernlight::inputs {
namespace {

constexpr const char* midi_client = "Fernlight";

/// An input that forwards its messages, tagged by the name of their port.
class PortReader {
public:
    PortReader(RtMidi::Api api, std::string_view name)
        : tag_(static_cast<std::uint32_t>(
              std::hash<std::string>()(fmt::format("{} {}", static_cast<int>(api), name)))),
          input_(api, midi_client) {
        input_.ignoreTypes(true, false, true); // Keep clock messages.
        input_.setCallback(forward_message, &tag_);
    }
    PortReader(const PortReader&) = delete;
    PortReader& operator=(const PortReader&) = delete;

    RtMidiIn& input() { return input_; }

private:
    static void forward_message(double /*delay*/, std::vector<unsigned char>* message, void* tag) {
        send_packet(Packet::Kind::midi, {reinterpret_cast<const char*>(message->data()), message->size()},
                    *static_cast<const std::uint32_t*>(tag));
    }

    std::uint32_t tag_;
    RtMidiIn input_;
};

/// The MIDI ports of one API: ALSA or JACK.
class MidiBackend {
public:
    /// `jack` is a client of the JACK server, if that is the API.
    explicit MidiBackend(RtMidi::Api api, jack_client_t* jack = nullptr)
        : api_(api), jack_(jack), own_(std::make_unique<PortReader>(api, "")) {}

    /// Opens a port that other programs can connect to.
    void open_virtual_port() { own_->input().openVirtualPort("in"); }

    std::vector<std::string> port_names() {
        std::vector<std::string> names(own_->input().getPortCount());
        for (unsigned i = 0; i < names.size(); ++i) {
            names[i] = own_->input().getPortName(i);
        }
        return names;
    }

    /// Opens new ports, closes ports that have disappeared, and appends the names of the open ports to
    /// `open`.
    void scan_ports(const std::function<bool(const std::string&)>& wanted,
                    std::vector<std::string_view>& open) {
        const std::vector<std::string> names = port_names();
        std::erase_if(open_, [&](const auto& port) { return std::ranges::count(names, port.first) == 0; });
        for (unsigned i = 0; i < names.size(); ++i) {
            if (!open_.contains(names[i]) && wanted(names[i])) {
                open_port(i, names[i]);
            }
        }
        for (const auto& [name, reader] : open_) {
            open.push_back(name);
        }
    }

private:
    int jack_connections(const std::string& name) const {
        const jack_port_t* port = jack_ != nullptr ? jack_port_by_name(jack_, name.c_str()) : nullptr;
        return port != nullptr ? jack_port_connected(port) : 0;
    }

    void open_port(unsigned number, const std::string& name) {
        try {
            auto reader = std::make_unique<PortReader>(api_, name);
            const int connections = jack_connections(name);
            reader->input().openPort(number, "in");
            // JACK refuses to connect a program that is not active yet, and RtMidi does not report that.
            if (jack_ == nullptr || jack_connections(name) > connections) {
                open_.emplace(name, std::move(reader));
            }
        } catch (const RtMidiError&) {
            return; // The port is busy, or has just disappeared. The next scan tries again.
        }
    }

    RtMidi::Api api_;
    jack_client_t* jack_;
    std::unique_ptr<PortReader> own_;
    std::map<std::string, std::unique_ptr<PortReader>> open_;
};

std::optional<MidiBackend> open_alsa() {
    if (!has_midi_driver()) {
        return std::nullopt;
    }
    try {
        return MidiBackend(RtMidi::LINUX_ALSA);
    } catch (const RtMidiError&) {
        return std::nullopt;
    }
}

/// RtMidi does not notice when the JACK server stops, so a separate client watches for that.
std::optional<MidiBackend> open_jack() {
    jack_client_t* watch = jack_client_open("Fernlight watch", JackNoStartServer, nullptr);
    if (watch == nullptr) {
        return std::nullopt;
    }
    jack_on_shutdown(watch, [](void*) { end_relay("the JACK server stopped"); }, nullptr);
    jack_activate(watch);
    return MidiBackend(RtMidi::UNIX_JACK, watch);
}

/// Whether a JACK port repeats an ALSA port, whose messages would then arrive twice.
bool is_bridge(std::string_view name) { return name.starts_with("Midi-Bridge:") || name.starts_with("a2j:"); }

} // namespace

void relay_midi(const std::string& source) {
    silence_jack();
    std::optional<MidiBackend> alsa = open_alsa();
    std::optional<MidiBackend> jack;
    const auto wanted = [&](const std::string& name) {
        return (source == "all" || lowercase(name).find(lowercase(source)) != std::string::npos) &&
               !(alsa && is_bridge(name));
    };
    if (alsa) {
        alsa->open_virtual_port();
    }
    for (;; relay_wait(0.25)) {
        if (!jack) {
            jack = open_jack();
            if (jack) {
                jack->open_virtual_port();
            }
        }
        std::vector<std::string_view> open;
        for (std::optional<MidiBackend>* backend : {&alsa, &jack}) {
            if (backend->has_value()) {
                backend->value().scan_ports(wanted, open);
            }
        }
        if (open.empty()) {
            send_packet(Packet::Kind::waiting,
                        source == "all" ? "waiting for a device" : "waiting for '" + as_utf8(source) + "'");
        } else {
            send_packet(Packet::Kind::working, "listening to " + as_utf8(join(open, ", ")));
        }
    }
}

std::vector<std::string> midi_port_names() {
    silence_jack();
    std::vector<std::string> names;
    for (const auto open_backend : {open_alsa, open_jack}) {
        if (std::optional<MidiBackend> backend = open_backend()) {
            std::ranges::move(backend->port_names(), std::back_inserter(names));
        }
    }
    return names;
}

} // namespace fernlight::inputs
