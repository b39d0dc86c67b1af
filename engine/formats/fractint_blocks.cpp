#include "formats/fractint_blocks.hpp"

#include "core/error.hpp"
#include "core/text.hpp"

namespace fernlight {
namespace {

/// Returns the position of the first of `marks` outside double quotes, or the length of the line.
std::size_t find_mark(std::string_view line, std::string_view marks) {
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (marks.find(line[i]) != std::string_view::npos) {
            return i;
        }
        if (const std::size_t close = line[i] == '"' ? line.find('"', i + 1) : i;
            close != std::string_view::npos) {
            i = close;
        }
    }
    return line.size();
}

class BlockReader {
public:
    void read_line(std::string_view line, int number) {
        while (true) {
            const std::size_t end = find_mark(line, "{};");
            const char mark = end < line.size() ? line[end] : ';';
            const std::string_view before = trim(line.substr(0, end));
            if (inside_ && mark != '{') {
                for (const std::string_view word : split_words(before)) {
                    blocks_.back().words.push_back({std::string(word), number});
                }
            } else if (!before.empty()) {
                name_ = before; // The brace may follow on a later line.
            }
            if (mark == ';') {
                return;
            }
            mark == '{' ? open(number) : close();
            line.remove_prefix(end + 1);
        }
    }

    std::vector<Block> finish() {
        std::erase_if(blocks_, [](const Block& block) { return same_ignoring_case(block.name, "comment"); });
        return std::move(blocks_);
    }

private:
    void open(int line) {
        if (blocks_.size() == max_entries) {
            fail_at({"", line}, "the file has more than {} entries, which is the limit", max_entries);
        }
        blocks_.push_back({std::string(name_), line, {}, false});
        name_ = {};
        inside_ = true;
    }

    void close() {
        if (inside_) {
            blocks_.back().closed = true;
        }
        name_ = {};
        inside_ = false;
    }

    std::vector<Block> blocks_;
    std::string_view name_;
    bool inside_ = false;
};

} // namespace

std::vector<Block> read_blocks(std::string_view text) {
    BlockReader reader;
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        reader.read_line(line, ++number);
    }
    return reader.finish();
}

} // namespace fernlight
