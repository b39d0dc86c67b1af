#pragma once

#include "core/sound.hpp"
#include "core/status.hpp"
#include "inputs/pulse.hpp"
#include "platform/files.hpp"

#include <thread>

namespace fernlight::inputs {

/// Analyses a sound source in the background, and reconnects whenever the source returns. Times are
/// `steady_seconds`.
class AudioInput {
public:
    /// `source` is `default`, `system` for the sound that the machine plays, a part of a device's name, or a
    /// file. `program` is Fernlight's executable, which runs as the relay.
    AudioInput(const Path& program, const std::string& source);

    /// Returns silence if no samples are arriving.
    Sound sound(double now) const;
    std::optional<Pulse> pulse(double now) const;
    Status status() const { return status_.get(); }

private:
    struct Latest {
        double time = -never;
        Sound sound;
        std::optional<Pulse> pulse;

        bool stale(double now) const { return now - time > 0.5; }
    };

    SharedStatus status_{"audio"};
    Guarded<Latest> latest_;
    std::jthread thread_;
};

} // namespace fernlight::inputs
