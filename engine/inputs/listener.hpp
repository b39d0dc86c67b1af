#pragma once

#include "inputs/sound_analyser.hpp"
