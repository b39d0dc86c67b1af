#include "editing/unsaved_copies.hpp"

#include "core/encoding.hpp"
#include "core/text.hpp"
#include "formats/save.hpp"
#include "platform/standard_folders.hpp"

#include <thread>

namespace fernlight {

Path UnsavedCopies::write(const Copy& copy) {
    const std::string text = toml_from_show(copy.show);
    const std::string stem = file_stem(copy.title);
    std::error_code skipped;
    std::string first_cause;
    for (const auto& [folder, name] : {std::pair(state_folder(), stem),
                                       {std::filesystem::current_path(skipped), stem + "-unsaved"},
                                       {std::filesystem::temp_directory_path(skipped), stem + "-unsaved"}}) {
        try {
            make_folder(folder);
            Path path = unused_path(folder, name, ".toml");
            write_file(path, text);
            if (!first_cause.empty()) {
                log::warning(first_cause);
            }
            return path;
        } catch (const Error& error) {
            first_cause = first_cause.empty() ? error.what() : first_cause;
        }
    }
    fail("the unsaved edits of '{}' could not be written: {}", excerpt(copy.title), first_cause);
}

void UnsavedCopies::add(const Show& show, const std::string& title) {
    if (std::exchange(last_, show) != show) {
        queue_.push_back({show, title});
    }
}

void UnsavedCopies::update(Notices& notices) {
    constexpr double retry_seconds = 2;
    try {
        if (const std::optional<Path> path = writing_.poll()) {
            notices.resolve(Notices::Topic::unsaved);
            notices.announce(fmt::format("The unsaved edits of {} are in {}", excerpt(queue_.front().title),
                                         as_utf8(path->string())));
            queue_.pop_front();
            since_failure_.reset();
        }
    } catch (const std::exception& error) {
        notices.problem(Notices::Topic::unsaved,
                        fmt::format("{}. Ctrl+Z brings them back.", as_utf8(error.what())));
        since_failure_.emplace();
    }
    if (pending() && !writing_.busy() && (!since_failure_ || since_failure_->seconds() > retry_seconds)) {
        writing_.request([copy = queue_.front()] { return write(copy); });
    }
}

void UnsavedCopies::finish() {
    for (; pending(); queue_.pop_front()) {
        std::optional<Path> path;
        try {
            while (writing_.busy()) {
                std::this_thread::sleep_for(std::chrono::milliseconds(1));
                path = writing_.poll();
            }
        } catch (const Error& error) {
            log::debug(error.what()); // The write is retried below.
        }
        log::info(fmt::format("the unsaved {} is in {}", queue_.front().show.lone_scene ? "scene" : "show",
                              (path ? *path : write(queue_.front())).string()));
    }
}

} // namespace fernlight
