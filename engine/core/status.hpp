#pragma once

#include "core/guarded.hpp"
#include "core/log.hpp"

#include <cstdint>
#include <string>

namespace fernlight {

/// The state of a connection to a device or to another program.
struct Status {
    enum class State : std::uint8_t { off, waiting, working, failed };

    State state = State::off;
    std::string detail;

    bool operator==(const Status&) const = default;
};

/// A status that one thread sets and another reads. Each change is logged.
class SharedStatus {
public:
    explicit SharedStatus(std::string subject) : subject_(std::move(subject)) {}

    void set(Status::State state, const std::string& detail) {
        const Status wanted{state, detail};
        if (status_.with([&](Status& status) { return std::exchange(status, wanted); }) != wanted) {
            (state == Status::State::failed ? log::warning : log::info)(subject_ + ": " + detail);
        }
    }

    Status get() const { return status_.get(); }

private:
    std::string subject_;
    Guarded<Status> status_;
};

} // namespace fernlight
