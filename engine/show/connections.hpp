#pragma once

#include "inputs/audio_input.hpp"
#include "inputs/link_peer.hpp"
#include "inputs/midi_input.hpp"
#include "inputs/osc_server.hpp"

#include <future>
#include <list>

namespace fernlight {

/// The inputs that are switched on. Those that are off are null.
struct Connections {
    std::unique_ptr<inputs::MidiInput> midi;
    std::unique_ptr<inputs::AudioInput> audio;
    std::unique_ptr<inputs::OscServer> osc;
    std::unique_ptr<inputs::LinkPeer> link;

    /// Destroys an input in the background, because its destructor waits for its thread.
    template <typename Input>
    void close(std::unique_ptr<Input>& input) {
        closing_.remove_if([](const auto& one) {
            return one.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
        });
        if (input) {
            closing_.push_back(
                std::async(std::launch::async, [last = std::move(input)]() mutable { last.reset(); }));
        }
    }

private:
    std::list<std::future<void>> closing_;
};

template <typename Input>
Status status_of(const std::unique_ptr<Input>& input) {
    return input ? input->status() : Status();
}

} // namespace fernlight
