#pragma once

#include "core/picture.hpp"
#include "support/program.hpp"

#include <glm/vec2.hpp>

namespace fernlight::test {

/// A private X server with a window manager, and the hands and eyes of a user at it.
class Desktop {
public:
    static constexpr Size screen{1280, 800};

    explicit Desktop(const Path& home);
    ~Desktop();
    Desktop(const Desktop&) = delete;
    Desktop& operator=(const Desktop&) = delete;

    /// What a program needs in its environment to appear here.
    const std::vector<std::string>& variables() const { return variables_; }

    std::string xdotool(Arguments arguments) const;

    /// The window that has the focus; 0 if none has.
    unsigned long active_window() const;
    Size size_of(unsigned long window) const;
    bool is_visible(unsigned long window) const;
    /// The part of the screen that starts at `corner` of the window.
    Picture8 capture(unsigned long window, glm::ivec2 corner, Size size) const;

    /// Drops a file on the window, by the XDND protocol, as a file manager would.
    void drop(const Path& file, unsigned long window) const;

    /// Has the screen go blank after that long without input.
    void set_screen_saver(int seconds) const;
    /// At once, as if that time had run out.
    void blank() const;
    bool is_blank() const;

    /// Sets the text scale that programs started from now on will see.
    void set_dots_per_inch(int dots) const;

private:
    struct Connection;

    Process server_;
    std::vector<std::string> variables_;
    std::unique_ptr<Connection> connection_;
    std::optional<Process> manager_;
};

} // namespace fernlight::test
