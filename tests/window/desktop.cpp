#include "window/desktop.hpp"

#include "core/text.hpp"
#include "support/checks.hpp"
#include "support/signals.hpp"

#include <X11/Xatom.h>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <X11/extensions/scrnsaver.h>

#include <csignal>

// Xlib's macros would reach the files that are compiled together with this one.
#undef None
#undef Bool
#undef Status
#undef KeyPress

namespace fernlight::test {

struct Desktop::Connection {
    Display* display;

    Atom atom(const char* name) const { return XInternAtom(display, name, 0); }

    /// A property of the root window that names a window; 0 if there is none.
    Window root_property(const char* name) const {
        Atom type = 0;
        int format = 0;
        unsigned long count = 0;
        unsigned long rest = 0;
        unsigned char* data = nullptr;
        XGetWindowProperty(display, XDefaultRootWindow(display), atom(name), 0, 1, 0, XA_WINDOW, &type,
                           &format, &count, &rest, &data);
        const Window window = count == 1 ? *reinterpret_cast<Window*>(data) : 0;
        XFree(data);
        return window;
    }

    void set_text(Window window, Atom property, Atom type, const std::string& text) const {
        XChangeProperty(display, window, property, type, 8, PropModeReplace,
                        reinterpret_cast<const unsigned char*>(text.data()), static_cast<int>(text.size()));
        XSync(display, 0);
    }

    void send(Window target, const char* type, const std::array<unsigned long, 5>& words) const {
        XEvent event{};
        event.xclient = {.type = ClientMessage, .window = target, .message_type = atom(type), .format = 32};
        std::ranges::copy(words, event.xclient.data.l);
        XSendEvent(display, target, 0, NoEventMask, &event);
        XFlush(display);
    }

    XWindowAttributes attributes(Window window) const {
        XWindowAttributes found{};
        XGetWindowAttributes(display, window, &found);
        return found;
    }
};

Desktop::Desktop(const Path& home)
    : server_({"Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0",
               fmt::format("{}x{}x24", screen.width, screen.height)}) {
    if (!eventually([&] { return server_.output().ends_with('\n'); })) {
        fail("Xvfb did not start: {}", server_.errors());
    }
    const std::string name = fmt::format(":{}", trim(server_.output()));
    variables_ = {"DISPLAY=" + name};
    connection_ = std::make_unique<Connection>(Connection{XOpenDisplay(name.c_str())});
    XSetErrorHandler([](Display*, XErrorEvent*) { return 0; }); // A window may vanish while we look at it.
    manager_.emplace(
        Arguments{"openbox", "--sm-disable", "--startup", "echo ready"},
        Arguments{variables_.front(), "HOME=" + home.string(), "XDG_CONFIG_HOME=" + home.string()});
    if (connection_->display == nullptr ||
        !eventually([&] { return manager_->output().find("ready") != std::string::npos; })) {
        fail("the desktop did not start: {}", manager_->errors());
    }
}

Desktop::~Desktop() {
    manager_.reset();
    XCloseDisplay(connection_->display);
    send_signal(server_, SIGTERM); // So that it removes its socket.
    eventually([&] { return !server_.running(); });
}

std::string Desktop::xdotool(Arguments arguments) const {
    arguments.insert(arguments.begin(), "xdotool");
    return tool_output(arguments, variables_);
}

unsigned long Desktop::active_window() const { return connection_->root_property("_NET_ACTIVE_WINDOW"); }

Size Desktop::size_of(unsigned long window) const {
    const XWindowAttributes found = connection_->attributes(window);
    return {found.width, found.height};
}

bool Desktop::is_visible(unsigned long window) const {
    return connection_->attributes(window).map_state == IsViewable;
}

Picture8 Desktop::capture(unsigned long window, glm::ivec2 corner, Size size) const {
    Picture8 picture{size, std::vector<std::uint8_t>(4 * size.area())};
    XImage* image = XGetImage(connection_->display, window, corner.x, corner.y, size.width, size.height,
                              AllPlanes, ZPixmap);
    if (image != nullptr) {
        for (std::size_t i = 0; i < picture.channels.size(); ++i) {
            const std::size_t blue_green_red = i % 4 == 3 ? i : i - i % 4 + 2 - i % 4;
            picture.channels[i] = static_cast<std::uint8_t>(image->data[blue_green_red]);
        }
        XDestroyImage(image);
    }
    return picture;
}

void Desktop::drop(const Path& file, unsigned long window) const {
    const Connection& x = *connection_;
    const Window source = XCreateSimpleWindow(x.display, XDefaultRootWindow(x.display), 0, 0, 1, 1, 0, 0, 0);
    XSetSelectionOwner(x.display, x.atom("XdndSelection"), source, CurrentTime);
    constexpr unsigned long version = 5UL << 24U;
    x.send(window, "XdndEnter", {source, version, x.atom("text/uri-list"), 0, 0});
    x.send(window, "XdndDrop", {source, 0, CurrentTime, 0, 0});

    XEvent asked{};
    ASSERT_TRUE(eventually([&] { return XCheckTypedEvent(x.display, SelectionRequest, &asked) != 0; }));
    const XSelectionRequestEvent& request = asked.xselectionrequest;
    x.set_text(request.requestor, request.property, request.target,
               fmt::format("file://{}\r\n", file.string()));
    XEvent answer{};
    answer.xselection = {.type = SelectionNotify,
                         .requestor = request.requestor,
                         .selection = request.selection,
                         .target = request.target,
                         .property = request.property,
                         .time = request.time};
    XSendEvent(x.display, request.requestor, 0, NoEventMask, &answer);
    XFlush(x.display);
}

void Desktop::set_screen_saver(int seconds) const {
    XSetScreenSaver(connection_->display, seconds, 0, PreferBlanking, AllowExposures);
    XSync(connection_->display, 0);
}

void Desktop::blank() const {
    XForceScreenSaver(connection_->display, ScreenSaverActive);
    XSync(connection_->display, 0);
}

bool Desktop::is_blank() const {
    XScreenSaverInfo info{};
    XScreenSaverQueryInfo(connection_->display, XDefaultRootWindow(connection_->display), &info);
    return info.state == ScreenSaverOn;
}

void Desktop::set_dots_per_inch(int dots) const {
    connection_->set_text(XDefaultRootWindow(connection_->display), XA_RESOURCE_MANAGER, XA_STRING,
                          fmt::format("Xft.dpi: {}\n", dots));
}

} // namespace fernlight::test
