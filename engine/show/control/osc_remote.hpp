#pragma once

#include "inputs/osc_server.hpp"

#include <map>

namespace fernlight {

class ShowController;

/// Handles one message, whose address is a control's path with slashes. Returns the reply if the message is a
/// query. Throws if the message is invalid.
std::optional<inputs::OscMessage> handle_osc(ShowController& controller, const inputs::OscMessage& message);

/// Handles the messages that a server receives, and reports those that it refuses.
class OscRemote {
public:
    /// Handles whole packets until a small part of a frame has passed. The rest wait for the next call.
    void serve(inputs::OscServer& server, ShowController& controller, double now);

    /// The address and the cause of the last refusal; empty if there was none.
    const std::string& last_refusal() const { return last_refusal_; }
    bool has_just_refused() const { return now_ < refusal_shows_until_; }

private:
    void refuse(const std::string& refusal);

    double now_ = 0;
    std::string last_refusal_;
    double refusal_shows_until_ = 0;
    std::map<std::string, double> logged_; ///< Recently logged refusals, and their times.
};

} // namespace fernlight
