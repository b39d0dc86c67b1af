#include "inputs/relay.hpp"
#include "fernlight/subcommands.hpp"

namespace fernlight::cli {

void relay(const RelayArguments& arguments) {
    arguments.what == "midi" ? inputs::relay_midi(arguments.source) : inputs::relay_audio(arguments.source);
}

} // namespace fernlight::cli
