#pragma once

#include <filesystem>

// Which devices the system has. Sound and MIDI libraries print errors when they try to open a missing driver.
namespace fernlight {

/// Whether the system has a driver for sound cards that works without a sound server.
bool has_sound_card_driver();

/// Whether the system has a MIDI driver that works without a sound server.
bool has_midi_driver();

/// Whether `path` names a device that takes a stream of bytes, such as a virtual camera.
bool is_stream_device(const std::filesystem::path& path);

} // namespace fernlight
