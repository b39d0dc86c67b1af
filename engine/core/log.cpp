#include "core/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_color_sinks.h>

namespace fernlight::log {
namespace {

spdlog::logger& logger() {
    static spdlog::logger instance = [] {
        spdlog::logger made("fernlight", std::make_shared<spdlog::sinks::stderr_color_sink_mt>());
        made.set_pattern("%^%l%$: %v");
        return made;
    }();
    return instance;
}

void write(spdlog::level::level_enum level, std::string_view text) {
    logger().log(level, spdlog::string_view_t(text.data(), text.size()));
}

} // namespace

void set_verbose(bool verbose) { logger().set_level(verbose ? spdlog::level::debug : spdlog::level::info); }

void debug(std::string_view text) { write(spdlog::level::debug, text); }
void info(std::string_view text) { write(spdlog::level::info, text); }
void warning(std::string_view text) { write(spdlog::level::warn, text); }
void error(std::string_view text) { write(spdlog::level::err, text); }

} // namespace fernlight::log
