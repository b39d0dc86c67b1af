#pragma once

#include "inputs/osc_server.hpp"

#include <map>

namespace fernlight {

class ShowController;

/// Obeys one message, whose address is a control's path with slashes. Returns the answer, if it asks for one,
/// and fails if it cannot be obeyed.
std::optional<inputs::OscMessage> obey_osc(ShowController& controller, const inputs::OscMessage& message);

/// Obeys what a server receives, and tells what it refuses.
class OscRemote {
public:
    /// It starts no packet after a small part of a frame, and finishes each that it starts.
    void serve(inputs::OscServer& server, ShowController& controller, double now);

    /// The address and the cause; empty if nothing has been refused.
    const std::string& last_refusal() const { return last_refusal_; }
    bool has_just_refused() const { return now_ < refusal_shows_until_; }

private:
    void refuse(const std::string& refusal);

    double now_ = 0;
    std::string last_refusal_;
    double refusal_shows_until_ = 0;
    std::map<std::string, double> logged_; ///< The refusals of the last seconds, and their times.
};

} // namespace fernlight
