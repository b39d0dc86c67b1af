#pragma once

#include "core/log.hpp"
#include "core/stopwatch.hpp"

#include <map>
#include <string>
#include <utility>

namespace fernlight {

/// The messages that the window shows. They are also logged, because the overlay may be hidden.
class Notices {
public:
    enum class Topic : std::uint8_t { file, edit, shader, device, search, show, output, unsaved, autosave };

    /// Shows a problem until its topic is resolved or dismissed.
    void problem(Topic topic, const std::string& text) {
        if (std::exchange(problems_[topic], text) != text) {
            log::error(text);
        }
    }

    void problem_already_logged(Topic topic, const std::string& text) { problems_[topic] = text; }

    void resolve(Topic topic) { problems_.erase(topic); }
    void dismiss_all() { problems_.clear(); }
    const std::map<Topic, std::string>& problems() const { return problems_; }

    /// Shows a message for a few seconds.
    void announce(std::string text) {
        log::info(text);
        announcement_ = std::move(text);
        age_.lap();
    }

    /// The latest announcement; empty once it has expired.
    std::string announcement() const { return age_.seconds() < 3.5 ? announcement_ : ""; }

private:
    std::map<Topic, std::string> problems_;
    std::string announcement_;
    Stopwatch age_;
};

} // namespace fernlight
