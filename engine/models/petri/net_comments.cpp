#include "models/petri/net_comments.hpp"

#include "core/text.hpp"
#include "models/petri/net_text.hpp"

#include <fmt/core.h>
#include <utility>

namespace fernlight::petri {
namespace {

struct CommentedLine {
    bool is_transition = false;
    std::string_view comment;
};

CommentedLine commented_line(std::string_view line) {
    CommentedLine found;
    for (bool is_quoted = false; !line.empty(); line.remove_prefix(1)) {
        if (is_quoted && line.front() == '\\' && line.size() > 1) {
            line.remove_prefix(1);
        } else if (line.front() == '"') {
            is_quoted = !is_quoted;
        } else if (!is_quoted && (line.front() == '#' || line.front() == ';')) {
            found.comment = trim(line);
            break;
        } else if (!is_quoted && (line.starts_with("->") || line.starts_with("→"))) {
            found.is_transition = true;
        }
    }
    return found;
}

struct TransitionComments {
    std::string above; ///< Whole lines.
    std::string_view beside;
};

} // namespace

std::string text_with_comments(const Net& net, std::string_view earlier, std::span<const int> origins) {
    // The last entry holds the comments that follow all transitions.
    std::vector<TransitionComments> comments(1);
    for (const std::string_view text : split(earlier, '\n')) {
        if (const CommentedLine line = commented_line(text); line.is_transition) {
            comments.back().beside = line.comment;
            comments.emplace_back();
        } else if (!line.comment.empty()) {
            comments.back().above += fmt::format("{}\n", line.comment);
        }
    }
    std::string result = std::exchange(comments.front().above, ""); // A heading stays at the top.
    const std::string plain = text_of(net);
    for (int index = 0; const std::string_view text : split(plain, '\n')) {
        TransitionComments own;
        if (commented_line(text).is_transition) {
            const int origin = origins.empty() ? index : origins[index];
            ++index;
            own =
                origin >= 0 && origin + 1 < std::ssize(comments) ? std::exchange(comments[origin], {}) : own;
        }
        if (!text.empty()) {
            result += fmt::format("{}{}{}{}\n", own.above, text, own.beside.empty() ? "" : "  ", own.beside);
        }
    }
    for (const auto& [above, beside] : comments) {
        result += fmt::format("{}{}{}", above, beside, beside.empty() ? "" : "\n");
    }
    return result;
}

} // namespace fernlight::petri
