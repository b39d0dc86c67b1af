#include "fernlight/subcommands.hpp"
namespace fernlight::cli { void play(const PlayArguments&) {} }
