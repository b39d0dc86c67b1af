#include "platform/devices.hpp"

namespace fernlight {

bool has_sound_card_driver() {
    std::error_code ignored;
    return std::filesystem::exists("/dev/snd", ignored);
}

bool has_midi_driver() {
    std::error_code ignored;
    return std::filesystem::exists("/dev/snd/seq", ignored);
}

bool is_stream_device(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::is_character_file(path, ignored);
}

} // namespace fernlight
