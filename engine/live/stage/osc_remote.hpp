#pragma once

#include "inputs/osc_server.hpp"

namespace fernlight {

class Desk;

/// Obeys one message, whose address is a control's path with slashes. Returns the answer, if it asks for one,
/// and fails if it cannot be obeyed.
std::optional<inputs::OscMessage> obey_osc(Desk& desk, const inputs::OscMessage& message);

/// Obeys what has come, for a small part of a frame at most. `refusal` is told of the last that failed.
void serve_osc(inputs::OscServer& server, Desk& desk, std::string& refusal);

} // namespace fernlight
