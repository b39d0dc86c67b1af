#include "search/picture/pyramid.hpp"

#include "core/error.hpp"

#include <glm/common.hpp>

#include <algorithm>
#include <bit>
#include <map>
#include <set>

namespace fernlight::search {
namespace {

/// Little repeats in a photograph, so a higher resolution would only add rules.
constexpr int photograph_levels = 9;
constexpr std::size_t few_colors = 16;

glm::vec3 over_black(const Picture8& picture, int x, int y) {
    const std::uint8_t* pixel = &picture.channels[4 * (static_cast<std::size_t>(y) * picture.size.width + x)];
    return glm::vec3(pixel[0], pixel[1], pixel[2]) * (static_cast<float>(pixel[3]) / 255);
}

int packed(glm::vec3 levels) {
    const glm::ivec3 whole(levels + 0.5F);
    return whole.x * 65536 + whole.y * 256 + whole.z;
}

/// Stops counting soon after the count exceeds `few_colors`.
std::size_t count_colors(const Picture8& picture) {
    std::set<int> colors;
    for (int y = 0; y < picture.size.height && colors.size() <= few_colors; ++y) {
        for (int x = 0; x < picture.size.width; ++x) {
            colors.insert(packed(over_black(picture, x, y)));
        }
    }
    return colors.size();
}

/// With `keeps_colors`, each cell takes the pixel at its centre instead of the mean, so that no new colours
/// appear.
std::vector<Pyramid::Cell> resampled(const Picture8& picture, int side, bool keeps_colors) {
    const int crop = std::min(picture.size.width, picture.size.height);
    const glm::ivec2 corner = (glm::ivec2(picture.size.width, picture.size.height) - crop) / 2;
    std::vector<Pyramid::Cell> cells(static_cast<std::size_t>(side) * side);
    for (int i = 0; i < std::ssize(cells); ++i) {
        const glm::ivec2 cell(i % side, i / side);
        const glm::ivec2 low = keeps_colors ? (2 * cell + 1) * crop / (2 * side) : cell * crop / side;
        const glm::ivec2 high = keeps_colors ? low + 1 : (cell + 1) * crop / side;
        glm::vec3 sum(0);
        for (int y = low.y; y < high.y; ++y) {
            for (int x = low.x; x < high.x; ++x) {
                sum += over_black(picture, corner.x + x, corner.y + y);
            }
        }
        cells[i] = {glm::round(sum / static_cast<float>((high.x - low.x) * (high.y - low.y))) / 255.0F, 1};
    }
    return cells;
}

Pyramid::Cell merged(const std::array<Pyramid::Cell, 4>& quarters) {
    Pyramid::Cell whole;
    for (const Pyramid::Cell& quarter : quarters) {
        whole.figure += quarter.figure;
    }
    // Sums differences from a colour that is present, so that a square of one colour keeps that colour
    // exactly.
    const glm::vec3 base = std::ranges::max(quarters, {}, &Pyramid::Cell::figure).srgb;
    whole.srgb = base;
    const float per_pixel = 1 / std::max(whole.figure, 1.0F);
    for (const Pyramid::Cell& quarter : quarters) {
        whole.srgb += per_pixel * quarter.figure * (quarter.srgb - base);
    }
    for (const Pyramid::Cell& quarter : quarters) {
        whole.spread +=
            per_pixel * quarter.figure * (quarter.spread + squared_difference(quarter.srgb, whole.srgb));
    }
    return whole;
}

template <typename Item, typename Merge>
std::vector<Item> halved(const std::vector<Item>& fine, int side, const Merge& merge) {
    std::vector<Item> coarse(fine.size() / 4);
    for (int i = 0; i < std::ssize(coarse); ++i) {
        const int first = i / (side / 2) * 2 * side + i % (side / 2) * 2;
        coarse[i] =
            merge(std::array{fine[first], fine[first + 1], fine[first + side], fine[first + side + 1]});
    }
    return coarse;
}

} // namespace

Pyramid::Pyramid(const Picture8& picture) {
    const auto crop = static_cast<unsigned>(std::min(picture.size.width, picture.size.height));
    if (crop < 4) {
        fail("the picture is {}x{}, and needs at least 4 pixels each way", picture.size.width,
             picture.size.height);
    }
    const std::size_t colors = count_colors(picture);
    const int finest = std::min(static_cast<int>(std::bit_width(crop)) - 1,
                                colors <= few_colors ? quadtree::max_levels : photograph_levels);
    cells_.resize(static_cast<std::size_t>(finest) + 1);
    cells_.back() = resampled(picture, 1 << finest, colors <= few_colors);
    two_colors_ = colors == 2;
    glm::dvec3 mean(0);
    for (const Cell& pixel : pixels()) {
        mean += glm::dvec3(pixel.srgb) / static_cast<double>(pixels().size());
    }
    for (const Cell& pixel : pixels()) {
        contrast_ += squared_difference(pixel.srgb, mean) / static_cast<double>(pixels().size());
    }
    contrast_ = std::sqrt(contrast_);
    if (contrast_ < 1e-6) {
        fail("the picture is all one colour, so there is nothing to learn");
    }
    find_background();
    for (int level = finest; level > 0; --level) {
        cells_[level - 1] = halved(cells_[level], 1 << level, merged);
    }
}

/// The background is the colour that fills the most single-colour squares, at the largest size that has many
/// such squares.
void Pyramid::find_background() {
    constexpr int mixed = -1;
    std::vector<int> plain(pixels().size());
    std::ranges::transform(pixels(), plain.begin(),
                           [](const Cell& pixel) { return packed(255.0F * pixel.srgb); });
    int background = mixed;
    for (int level = levels(); level > std::max(levels() - 3, 1); --level) {
        plain = halved(plain, 1 << level, [](const std::array<int, 4>& four) {
            return std::ranges::count(four, four[0]) == 4 ? four[0] : mixed;
        });
        std::map<int, std::size_t> counts;
        for (const int color : plain) {
            counts[color] += color != mixed ? 1 : 0;
        }
        const auto [color, count] =
            *std::ranges::max_element(counts, {}, &std::pair<const int, std::size_t>::second);
        background = count > plain.size() / 10 ? color : background;
    }
    has_background_ = background != mixed;
    for (Cell& pixel : cells_.back()) {
        pixel.figure = packed(255.0F * pixel.srgb) == background ? 0 : 1;
    }
}

double Pyramid::box_dimension() const {
    constexpr unsigned dark = 1;
    constexpr unsigned light = 2;
    const auto lightness = [](const Cell& cell) { return cell.srgb.x + cell.srgb.y + cell.srgb.z; };
    std::vector<unsigned> boxes(pixels().size());
    std::ranges::transform(pixels(), boxes.begin(), [&](const Cell& pixel) {
        if (has_background_) {
            return pixel.figure > 0 ? dark | light : 0;
        }
        return lightness(pixel) < lightness(cells_[0][0]) ? dark : light;
    });
    // Fits a least-squares line through the finer levels only, because coarse levels have too few boxes.
    std::vector<glm::dvec2> points;
    glm::dvec2 mean(0);
    for (int level = levels(); level >= std::min(3, levels() - 2); --level) {
        if (const auto count = std::ranges::count(boxes, dark | light); count > 0) {
            mean += points.emplace_back(level, std::log2(count));
        }
        boxes = halved(boxes, 1 << level, [](const std::array<unsigned, 4>& four) {
            return four[0] | four[1] | four[2] | four[3];
        });
    }
    glm::dvec2 sums(0);
    for (const glm::dvec2 point : points) {
        const glm::dvec2 offset = point - mean / static_cast<double>(points.size());
        sums += offset.x * offset;
    }
    return sums.x > 0 ? sums.y / sums.x : 0;
}

} // namespace fernlight::search
