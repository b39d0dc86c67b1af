#pragma once

#include "platform/clock.hpp"
#include "platform/environment.hpp"
#include "platform/memory.hpp"
#include "platform/standard_streams.hpp"
#include "platform/threads.hpp"
