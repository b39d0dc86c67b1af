#include "editing/autosave.hpp"

#include "core/text.hpp"
#include "formats/save.hpp"
#include "formats/toml.hpp"

#include <random>
#include <utility>

namespace fernlight {
namespace {

namespace fs = std::filesystem;

constexpr double autosave_seconds = 2;

Path lock_for(Path file) { return file.replace_extension(".lock"); }

Path unused_name_in(const Path& folder) {
    std::error_code reported_by_writing;
    fs::create_directories(folder, reported_by_writing);
    return unused_path(folder, fmt::format("{:08x}", std::random_device()()), ".toml");
}

void remove_copy(const Path& file) {
    std::error_code ignored;
    fs::remove(file, ignored);
    fs::remove(lock_for(file), ignored);
}

/// Reads the header, a TOML table in a comment on the first line. The file therefore also opens as a normal
/// document.
Autosave::Offer read_offer(const Path& file) {
    constexpr std::size_t longest_line = 65536;
    const std::string text = read_file_start(file, longest_line);
    const Value header =
        value_from_toml(std::string_view(text).substr(0, text.find('\n')).substr(text.empty() ? 0 : 1));
    const auto member = [&](std::string_view key) {
        return header.find(key) != nullptr ? plain_text_of(*header.find(key)) : "";
    };
    return {file,
            member("title"),
            {member("file"), member("entry")},
            static_cast<std::size_t>(parse_integer(member("cue")).value_or(0))};
}

} // namespace

Autosave::Autosave(const Path& folder) : file_(unused_name_in(folder)), lock_(lock_for(file_)) {
    find_offer(folder);
}

Autosave::~Autosave() {
    while (writing_.busy()) {
        try {
            writing_.poll();
        } catch (const std::exception& error) {
            log::warning(error.what());
        }
    }
    if (std::uncaught_exceptions() == 0) {
        remove_copy(file_);
    }
}

void Autosave::find_offer(const Path& folder) {
    std::vector<std::pair<fs::file_time_type, Path>> copies;
    std::error_code ignored;
    for (fs::directory_iterator item(folder, ignored); item != fs::directory_iterator();
         item.increment(ignored)) {
        Path copy = item->path();
        if (extension_of(copy) == ".toml") {
            copies.emplace_back(item->last_write_time(ignored), copy);
        } else if (extension_of(copy) == ".lock" && !is_file(copy.replace_extension(".toml")) &&
                   FileLock(item->path()).held()) {
            remove_copy(copy);
        }
    }
    std::ranges::sort(copies, std::greater());
    for (const auto& [time, copy] : copies) {
        try {
            // If the lock cannot be taken, the copy belongs to a Fernlight that is still running.
            if (offer_lock_.emplace(lock_for(copy)).held()) {
                offer_ = read_offer(copy);
                log::info(fmt::format(
                    "an earlier run stopped unexpectedly; Ctrl+R restores its work, which is in {}",
                    copy.string()));
                return;
            }
        } catch (const Error& error) {
            log::warning(error.what());
        }
    }
    offer_lock_.reset();
}

void Autosave::accept(Session& session) {
    if (const std::optional<Offer> offer = std::exchange(offer_, std::nullopt)) {
        session.recover(offer->file, offer->origin, offer->cue);
    }
}

void Autosave::discard() {
    if (const std::optional<Offer> offer = std::exchange(offer_, std::nullopt)) {
        remove_copy(offer->file);
    }
}

void Autosave::poll_write(Notices& notices) {
    try {
        if (writing_.poll()) {
            notices.resolve(Notices::Topic::autosave);
        }
    } catch (const std::exception& error) {
        written_.reset();
        notices.problem(Notices::Topic::autosave, fmt::format("autosave: {}", error.what()));
    }
}

void Autosave::update(Session& session, CueId on_air, double now) {
    poll_write(session.notices());
    // Keep the autosave while it may be the only copy on disk of a document that was just replaced.
    if (now < next_check_ || writing_.busy() || session.has_unwritten_edits()) {
        return;
    }
    next_check_ = now + autosave_seconds;
    const bool is_worth_keeping = session.modified() || session.is_users_show();
    const Show wanted = is_worth_keeping ? session.drawable_show() : Show();
    if (wanted == written_ && (on_air == written_cue_ || !is_worth_keeping)) {
        return;
    }
    written_ = wanted;
    written_cue_ = on_air;
    const Reference& origin = session.origin();
    std::error_code ignored;
    const Value header = Value::Table{
        {"title", session.title()},
        {"file", can_open(origin.file) ? fs::absolute(origin.file, ignored).string() : origin.file},
        {"entry", origin.entry},
        {"cue", wanted.number_of(on_air)}};
    writing_.request([=, file = file_, replaced = session.recovered_from()] {
        if (!is_worth_keeping) {
            std::error_code absent;
            return fs::remove(file, absent);
        }
        make_folder(file.parent_path());
        write_file(file, fmt::format("# {}\n{}", toml_from_value(header), toml_from_show(wanted)));
        if (!replaced.empty()) {
            remove_copy(replaced);
        }
        return true;
    });
}

} // namespace fernlight
