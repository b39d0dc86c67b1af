#include "render/chaos/walk_tables.hpp"

#include "core/color.hpp"
#include "models/ifs/coloring.hpp"
#include "render/alias_table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace fernlight {
namespace {

static_assert(max_maps <= shader::map_capacity);

glm::vec4 row_of(const glm::dmat4& matrix, int row) {
    return glm::dvec4(matrix[0][row], matrix[1][row], matrix[2][row], matrix[3][row]);
}

glm::uvec4 packed_color(const glm::dvec3& color) {
    const glm::uvec3 levels(glm::round(color * 255.0));
    return {levels.x | levels.z << 8U | levels.y << 16U, 0, 0, 0};
}

void fill_chain(std::vector<shader::Map>& packed, const Ifs& system, int length) {
    constexpr float never = 2;
    double before = 0;
    for (std::size_t i = 0; i < packed.size(); ++i) {
        packed[i].threshold = static_cast<float>(before);
        before += system.maps[i].probability;
    }
    packed.resize(static_cast<std::size_t>(length), {.threshold = never});
}

void fill_alias_table(std::vector<shader::Map>& packed, const Ifs& system) {
    std::vector<double> probabilities(packed.size());
    std::ranges::transform(system.maps, probabilities.begin(), &Map::probability);
    for (std::size_t i = 0; const AliasSlot slot : alias_table(probabilities)) {
        packed[i].threshold = static_cast<float>(slot.kept);
        packed[i++].alias = slot.alias;
    }
}

} // namespace

int chain_length_for(std::size_t maps) {
    return *std::ranges::find_if(
        chain_lengths, [&](int length) { return length == 0 || std::cmp_less_equal(maps, length); });
}

std::vector<shader::Map> pack_maps(const Ifs& system, const WalkerSpace& space) {
    std::vector<shader::Map> packed;
    for (const Map& map : system.maps) {
        const glm::dmat4 matrix = map.transform.seen_from(space.origin, space.unit).matrix();
        const double memory = color_memory(map, system.dimension);
        packed.push_back({row_of(matrix, 0), row_of(matrix, 1), row_of(matrix, 2), static_cast<float>(memory),
                          static_cast<float>((1 - memory) * map.color), 0, 0});
    }
    if (const int length = chain_length_for(packed.size()); length > 0) {
        fill_chain(packed, system, length);
    } else {
        fill_alias_table(packed, system);
    }
    return packed;
}

std::vector<std::uint32_t> pack_restriction(const Restriction& restriction, const WalkerSpace& space) {
    const auto arrival = [&](int state) {
        return static_cast<std::uint32_t>(state) << 8U |
               (restriction.accepts(state) ? shader::exit_accepts : 0) |
               (restriction.is_home(state) ? shader::exit_is_home : 0);
    };
    std::vector<std::uint32_t> words;
    for (int state = 0; std::cmp_less(state, restriction.states()); ++state) {
        const std::vector<Restriction::Exit>& exits = restriction.exits(state);
        const auto spare = static_cast<double>(shader::exits_of_a_state - exits.size());
        double sum = 0;
        for (std::size_t filled = words.size(); const Restriction::Exit& exit : exits) {
            sum += exit.probability;
            words.resize(++filled + static_cast<std::size_t>(std::lround(sum * spare)),
                         exit.map < 0 ? shader::exit_returns
                                      : static_cast<std::uint32_t>(exit.map) | arrival(exit.target));
        }
    }
    for (const Restriction::Home& home : restriction.homes()) {
        const glm::uvec3 bits = glm::floatBitsToUint(glm::vec3((home.point - space.origin) / space.unit));
        words.insert(words.end(), {bits.x, bits.y, bits.z, arrival(home.state)});
    }
    return words;
}

std::vector<shader::Piece> pack_pieces(const std::vector<Piece>& pieces, const WalkerSpace& space) {
    const glm::dmat4 world_from_walker = Affine{glm::dmat3(space.unit), space.origin}.matrix();
    double total = 0;
    for (const Piece& piece : pieces) {
        total += piece.mass;
    }
    std::vector<shader::Piece> packed;
    double sum = 0;
    for (const Piece& piece : pieces) {
        const glm::dmat4 matrix = piece.pixel_from_world * world_from_walker;
        sum += piece.mass;
        packed.push_back({row_of(matrix, 0), row_of(matrix, 1), row_of(matrix, 2), row_of(matrix, 3),
                          static_cast<float>(piece.color_base), static_cast<float>(piece.color_gain),
                          static_cast<std::uint32_t>(sum / total * UINT32_MAX), 0});
    }
    return packed;
}

std::vector<glm::uvec4> pack_palette(const Palette& palette, const PaletteMapping& mapping) {
    std::vector<glm::uvec4> packed(shader::palette_entries);
    for (int i = 0; i < shader::palette_entries; ++i) {
        packed[i] =
            packed_color(glm::sqrt(palette.linear_at(mapping.place_of(i / (shader::palette_entries - 1.0)))));
    }
    return packed;
}

std::vector<glm::uvec4> pack_flame_palette(const Palette& palette, const PaletteMapping& mapping,
                                           const flame::Look& look) {
    std::vector<glm::uvec4> packed(shader::palette_entries);
    for (int i = 0; i < shader::palette_entries; ++i) {
        const double index = 256 * mapping.place_of(static_cast<double>(i) / shader::palette_entries);
        const glm::dvec3 light =
            palette.linear_at((look.palette_steps ? std::floor(index + 1e-9) : index) / 255);
        packed[i] = packed_color(glm::mix(glm::sqrt(light), srgb_from_linear(light), look.share));
    }
    return packed;
}

} // namespace fernlight
