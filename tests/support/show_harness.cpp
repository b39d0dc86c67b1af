#include "support/show_harness.hpp"

#include "core/stopwatch.hpp"
#include "platform/clock.hpp"
#include "show/control/osc_remote.hpp"

namespace fernlight::test {

ShowHarness::ShowHarness(std::string_view toml, ShowOptions options)
    : file(put(folder / "show.toml", toml)), session({{file, ""}, {}}),
      controller(session, std::move(options)) {
    step();
}

const FramePlan& ShowHarness::step(double seconds) {
    context.now += seconds;
    controller.take_input(context.now);
    session.update(context.in_gesture);
    return controller.update(context);
}

void ShowHarness::play_for(double seconds) {
    for (long frame = 0; frame < std::lround(50 * seconds); ++frame) {
        step(0.02);
    }
}

bool ShowHarness::play_until(const std::function<bool()>& condition) {
    Stopwatch frame;
    return eventually([&] {
        step(controller.has_inputs() ? std::max(steady_seconds() - context.now, 0.0) : frame.lap());
        return condition();
    });
}

Value::List ShowHarness::osc(const std::string& address, const Value::List& arguments) {
    return handle_osc(controller, {address, arguments}).value_or(inputs::OscMessage()).arguments;
}

double ShowHarness::read(const std::string& address) {
    const Value answer = osc(address).at(0);
    const bool* flag = answer.get_if<bool>();
    return flag != nullptr ? static_cast<double>(*flag) : answer.number().value_or(-1);
}

std::string four_cues(std::string_view heading) {
    return std::string(heading) + "\n[[cue]]\nfile = 'fern'\n[[cue]]\nfile = 'dragon'\n[[cue]]\nfile = "
                                  "'koch'\n[[cue]]\nfile = 'levy'\n";
}

} // namespace fernlight::test
