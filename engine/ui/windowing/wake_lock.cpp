#include "ui/windowing/wake_lock.hpp"

#include "platform/system.hpp"
#include "ui/windowing/window_system.hpp"

#include <X11/Xlib.h>
#include <dbus/dbus.h>

#include <initializer_list>

namespace fernlight::ui {
namespace {

/// Queues a call to a service whose interface has its name.
void queue_call(DBusConnection* bus, const char* service, const char* path, const char* method,
                std::initializer_list<const char*> arguments) {
    if (DBusMessage* call = dbus_message_new_method_call(service, path, service, method)) {
        for (const char* argument : arguments) {
            dbus_message_append_args(call, DBUS_TYPE_STRING, &argument, DBUS_TYPE_INVALID);
        }
        dbus_connection_send(bus, call, nullptr);
        dbus_message_unref(call);
    }
}

/// The promise lasts for as long as the connection, which is null if there is no bus. The calls are only
/// queued, since libdbus's own way to join a bus waits for its answer without a limit.
DBusConnection* inhibit_screen_saver() {
    const std::string address = environment_variable("DBUS_SESSION_BUS_ADDRESS");
    DBusConnection* bus = address.empty() ? nullptr : dbus_connection_open_private(address.c_str(), nullptr);
    if (bus != nullptr) {
        queue_call(bus, DBUS_SERVICE_DBUS, DBUS_PATH_DBUS, "Hello", {});
        queue_call(bus, "org.freedesktop.ScreenSaver", "/org/freedesktop/ScreenSaver", "Inhibit",
                   {"Fernlight", "A show is playing"});
    }
    return bus;
}

/// Sends and receives what it can without waiting. Returns whether there is more to send.
bool exchange_messages(DBusConnection* bus) {
    return bus != nullptr && dbus_connection_read_write_dispatch(bus, 0) != FALSE &&
           dbus_connection_has_messages_to_send(bus) != FALSE;
}

void keep_awake(const std::stop_token& stop, bool uses_x11) {
    constexpr double seconds_between_nudges = 1;
    constexpr double seconds_between_tries = 0.05;
    DBusConnection* bus = inhibit_screen_saver();
    Display* display = uses_x11 ? XOpenDisplay(nullptr) : nullptr;
    do {
        if (display != nullptr) {
            XResetScreenSaver(display);
            XFlush(display);
        }
    } while (
        sleep_unless_stopped(stop, exchange_messages(bus) ? seconds_between_tries : seconds_between_nudges));
    if (display != nullptr) {
        XCloseDisplay(display);
    }
    if (bus != nullptr) {
        dbus_connection_close(bus);
        dbus_connection_unref(bus);
    }
}

} // namespace

WakeLock::WakeLock() : thread_(keep_awake, !on_wayland()) {}

} // namespace fernlight::ui
