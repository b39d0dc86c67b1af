#pragma once

#include "core/text.hpp"
#include "inputs/osc_client.hpp"
#include "window/window_fixture.hpp"

namespace fernlight::test {

/// Cues that can be told apart by one pixel: red, green and blue.
inline constexpr std::string_view colored_show = R"(name = "Colours"
transition = "cut"
[[cue]]
file = "fern"
finish.background = "#c00000"
[[cue]]
file = "dragon"
finish.background = "#00c000"
[[cue]]
file = "levy"
finish.background = "#0000c0"
)";

class LiveShow : public MainWindow {
protected:
    /// The projector's window, once it shows.
    unsigned long find_projector() const {
        unsigned long found = 0;
        EXPECT_TRUE(eventually([&] {
            const ProcessResult result =
                Process({"xdotool", "search", "--onlyvisible", "--name", "^Fernlight output$"},
                        desktop.variables())
                    .wait();
            found = static_cast<unsigned long>(parse_integer(trim(result.output)).value_or(0));
            return found != 0;
        }));
        return found;
    }

    /// Waits until only `channel` of a pixel is lit, or no channel if it is 3. Returns false on a timeout.
    bool pixel_becomes(unsigned long where, glm::ivec2 place, int channel) const {
        return eventually([&] {
            const std::vector<std::uint8_t> pixel = desktop.capture(where, place, {1, 1}).channels;
            return desktop.is_visible(where) && (pixel[0] > 100) == (channel == 0) &&
                   (pixel[1] > 100) == (channel == 1) && (pixel[2] > 100) == (channel == 2);
        });
    }

    inputs::OscClient osc_client() const {
        EXPECT_TRUE(logs(", port "));
        const std::string log = program->errors();
        return inputs::OscClient(std::stoi(log.substr(log.find(", port ") + 7)));
    }

    static constexpr glm::ivec2 canvas_edge{240, 300};
};

} // namespace fernlight::test
