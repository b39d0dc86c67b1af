#pragma once

#include "core/sound.hpp"
#include "core/status.hpp"
#include "inputs/pulse.hpp"
#include "platform/files.hpp"

#include <thread>

namespace fernlight::inputs {

/// Listens in the background, and finds its source again whenever it comes back. Times are `steady_seconds`.
class AudioInput {
public:
    /// `source` is `default`, `system` for what the machine plays, a part of a device's name, or a file.
    /// `program` is Fernlight, to be run as a relay.
    AudioInput(const Path& program, const std::string& source);

    /// Silence if the samples have stopped.
    Sound sound(double now) const;
    std::optional<Pulse> pulse(double now) const;
    Status status() const { return light_.get(); }

private:
    struct Latest {
        double time = -never;
        Sound sound;
        std::optional<Pulse> pulse;

        bool stale(double now) const { return now - time > 0.5; }
    };

    StatusLight light_{"audio"};
    Guarded<Latest> latest_;
    std::jthread thread_;
};

} // namespace fernlight::inputs
