#pragma once

#include "core/picture.hpp"
#include "support/program.hpp"

#include <glm/vec2.hpp>

namespace fernlight::test {

/// A private X server with a window manager. It simulates a user's input and captures the screen.
class Desktop {
public:
    static constexpr Size screen{1280, 800};

    explicit Desktop(const Path& home);
    ~Desktop();
    Desktop(const Desktop&) = delete;
    Desktop& operator=(const Desktop&) = delete;

    /// The environment variables that make a program use this desktop.
    const std::vector<std::string>& variables() const { return variables_; }

    std::string xdotool(Arguments arguments) const;

    /// The window that has the focus; 0 if none has.
    unsigned long active_window() const;
    Size size_of(unsigned long window) const;
    bool is_visible(unsigned long window) const;
    /// Captures the part of the screen that starts at `corner` of the window.
    Picture8 capture(unsigned long window, glm::ivec2 corner, Size size) const;

    /// Drops a file on the window, by the XDND protocol, as a file manager would.
    void drop(const Path& file, unsigned long window) const;

    /// Makes the screen go blank after that long without input.
    void set_screen_saver(int seconds) const;
    /// Blanks the screen immediately, as if that time had run out.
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
