#include "core/error.hpp"
#include "core/log.hpp"
#include "fernlight/command_line.hpp"
#include "platform/interrupt.hpp"

int main(int count, char** words) {
    using namespace fernlight;
    enum ExitCode : std::uint8_t { success = 0, failure = 1, usage_error = 2 };
    catch_interrupts();
    try {
        cli::parse_and_run({words + 1, words + count});
        return success;
    } catch (const Interrupted&) {
        log::info("interrupted");
        exit_by_interrupt();
    } catch (const UsageError& error) {
        log::error(error.what());
        return usage_error;
    } catch (const std::bad_alloc&) {
        log::error("there is not enough memory; choose a smaller size");
    } catch (const std::exception& error) {
        log::error(error.what());
    }
    return failure;
}
