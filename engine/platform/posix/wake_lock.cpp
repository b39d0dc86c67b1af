#include "platform/wake_lock.hpp"

#include "core/error.hpp"
#include "core/log.hpp"
#include "platform/clock.hpp"
#include "platform/environment.hpp"
#include "platform/shared_library.hpp"

#include <dbus/dbus.h>

#include <initializer_list>
#include <optional>

// The lock asks the desktop over D-Bus, and under X11 also resets the server's idle timer. Both libraries are
// loaded at run time, and a missing one is skipped.
namespace fernlight {
namespace {

/// Asks the desktop not to start its screen saver. The request lasts as long as the connection to the bus.
class DesktopInhibitor {
public:
    /// This only queues the calls, because `dbus_bus_register` would wait for the answer without a time
    /// limit.
    explicit DesktopInhibitor(const std::string& address) : bus_(open_bus_(address.c_str(), nullptr)) {
        if (bus_ == nullptr) {
            fail("cannot connect to the session bus");
        }
        queue_call(DBUS_SERVICE_DBUS, DBUS_PATH_DBUS, "Hello", {});
        queue_call("org.freedesktop.ScreenSaver", "/org/freedesktop/ScreenSaver", "Inhibit",
                   {"Fernlight", "A show is playing"});
    }

    ~DesktopInhibitor() {
        close_bus_(bus_);
        unref_bus_(bus_);
    }

    DesktopInhibitor(const DesktopInhibitor&) = delete;
    DesktopInhibitor& operator=(const DesktopInhibitor&) = delete;

    /// Sends and receives without waiting. Returns whether there is more to send.
    bool exchange_messages() const {
        return dispatch_(bus_, 0) != FALSE && has_messages_to_send_(bus_) != FALSE;
    }

private:
    /// The service's interface must have the same name as the service.
    void queue_call(const char* service, const char* path, const char* method,
                    std::initializer_list<const char*> arguments) const {
        if (DBusMessage* call = new_call_(service, path, service, method)) {
            for (const char* argument : arguments) {
                append_arguments_(call, DBUS_TYPE_STRING, &argument, DBUS_TYPE_INVALID);
            }
            send_(bus_, call, nullptr);
            unref_message_(call);
        }
    }

    SharedLibrary library_{"libdbus-1.so.3"};
    // NOLINTNEXTLINE(bugprone-macro-parentheses): `member` is the name being declared.
#define DBUS_FUNCTION(member, name) decltype(&(name)) member = library_.function<decltype(name)>(#name)
    DBUS_FUNCTION(open_bus_, dbus_connection_open_private);
    DBUS_FUNCTION(close_bus_, dbus_connection_close);
    DBUS_FUNCTION(unref_bus_, dbus_connection_unref);
    DBUS_FUNCTION(send_, dbus_connection_send);
    DBUS_FUNCTION(dispatch_, dbus_connection_read_write_dispatch);
    DBUS_FUNCTION(has_messages_to_send_, dbus_connection_has_messages_to_send);
    DBUS_FUNCTION(new_call_, dbus_message_new_method_call);
    DBUS_FUNCTION(append_arguments_, dbus_message_append_args);
    DBUS_FUNCTION(unref_message_, dbus_message_unref);
#undef DBUS_FUNCTION
    DBusConnection* bus_;
};

/// The X server's own timer for blanking the screen.
class X11IdleTimer {
public:
    X11IdleTimer() : display_(library_.function<void*(const char*)>("XOpenDisplay")(nullptr)) {
        if (display_ == nullptr) {
            fail("cannot open the X display");
        }
    }

    ~X11IdleTimer() { close_display_(display_); }
    X11IdleTimer(const X11IdleTimer&) = delete;
    X11IdleTimer& operator=(const X11IdleTimer&) = delete;

    void restart() const {
        reset_screen_saver_(display_);
        flush_(display_);
    }

private:
    /// Xlib.h is not included, because it defines macros with everyday names.
    using DisplayCall = int(void* display);

    SharedLibrary library_{"libX11.so.6"};
    DisplayCall* reset_screen_saver_ = library_.function<DisplayCall>("XResetScreenSaver");
    DisplayCall* flush_ = library_.function<DisplayCall>("XFlush");
    DisplayCall* close_display_ = library_.function<DisplayCall>("XCloseDisplay");
    void* display_;
};

template <typename Service, typename... Arguments>
void start_if_available(std::optional<Service>& service, const Arguments&... arguments) {
    try {
        service.emplace(arguments...);
    } catch (const Error& error) {
        log::debug(fmt::format("wake lock: {}", error.what()));
    }
}

void keep_awake(const std::stop_token& stop, bool on_wayland) {
    constexpr double seconds_between_restarts = 1;
    constexpr double seconds_between_sends = 0.05;
    std::optional<DesktopInhibitor> desktop;
    if (const std::string address = environment_variable("DBUS_SESSION_BUS_ADDRESS"); !address.empty()) {
        start_if_available(desktop, address);
    }
    std::optional<X11IdleTimer> idle_timer;
    if (!on_wayland) {
        start_if_available(idle_timer);
    }
    do {
        if (idle_timer) {
            idle_timer->restart();
        }
    } while (sleep_unless_stopped(stop, desktop && desktop->exchange_messages() ? seconds_between_sends
                                                                                : seconds_between_restarts));
}

} // namespace

WakeLock::WakeLock(bool on_wayland) : thread_(keep_awake, on_wayland) {}

} // namespace fernlight
