#include "ui/platform/wake_lock.hpp"

#include "core/system.hpp"

#include <X11/Xlib.h>
#include <dbus/dbus.h>

namespace fernlight::ui {
namespace {

/// The promise lasts for as long as the connection, which is null if there is no bus.
DBusConnection* inhibit_screen_saver() {
    const bool has_bus = !environment_variable("DBUS_SESSION_BUS_ADDRESS").empty();
    DBusConnection* bus = has_bus ? dbus_bus_get_private(DBUS_BUS_SESSION, nullptr) : nullptr;
    if (bus == nullptr) {
        return nullptr;
    }
    dbus_connection_set_exit_on_disconnect(bus, FALSE);
    const char* service = "org.freedesktop.ScreenSaver";
    if (DBusMessage* call =
            dbus_message_new_method_call(service, "/org/freedesktop/ScreenSaver", service, "Inhibit")) {
        const char* program = "Fernlight";
        const char* reason = "A show is playing";
        dbus_message_append_args(call, DBUS_TYPE_STRING, &program, DBUS_TYPE_STRING, &reason,
                                 DBUS_TYPE_INVALID);
        dbus_connection_send(bus, call, nullptr);
        dbus_connection_flush(bus);
        dbus_message_unref(call);
    }
    return bus;
}

} // namespace

WakeLock::WakeLock()
    : thread_([](const std::stop_token& stop) {
          constexpr double seconds_between_nudges = 1;
          DBusConnection* bus = inhibit_screen_saver();
          Display* display = XOpenDisplay(nullptr);
          do {
              if (display != nullptr) {
                  XResetScreenSaver(display);
                  XFlush(display);
              }
          } while (sleep_unless_stopped(stop, seconds_between_nudges));
          if (display != nullptr) {
              XCloseDisplay(display);
          }
          if (bus != nullptr) {
              dbus_connection_close(bus);
              dbus_connection_unref(bus);
          }
      }) {}

} // namespace fernlight::ui
