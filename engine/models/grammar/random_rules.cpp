#include "models/grammar/random_rules.hpp"

#include <array>

namespace fernlight::grammar {

std::string random_shoot(Random& random) {
    constexpr std::array sides{"[+X]", "[-X]", "[+X][-X]", "[+FX]", "[-FX]", "[++X]", "[-X][+FX]"};
    constexpr std::array tips{"X", "+X", "-X", "FX"};
    std::string shoot = "F" + std::string(sides[random.below(sides.size())]);
    shoot += random.chance(0.5) ? "F" : "";
    const std::string second = sides[random.below(2) + (random.chance(0.3) ? 3 : 0)];
    return shoot + second + tips[random.below(tips.size())];
}

std::string random_coastline(Random& random) {
    constexpr std::array features{"AB", "ALB", "CLD", "ABBA", "CLDDLC", "ACBD"};
    std::string coast = random.chance(0.7) ? "L" : "";
    return coast + features[random.below(features.size())] + "L";
}

std::string mirror_image(std::string successor) {
    constexpr std::string_view mirror_pairs = "+-ABCD";
    for (char& letter : successor) {
        const std::size_t index = mirror_pairs.find(letter);
        letter = index == std::string_view::npos ? letter : mirror_pairs[index ^ 1U];
    }
    return successor;
}

} // namespace fernlight::grammar
